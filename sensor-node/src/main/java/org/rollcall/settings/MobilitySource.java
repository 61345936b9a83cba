package org.rollcall.settings;

import java.nio.file.Path;

/** Where the sensors' motion comes from. */
public sealed interface MobilitySource {
  /** The random waypoint model. */
  record Waypoint(double metresPerSecond) implements MobilitySource {}

  /** A recorded trace. */
  record Trace(Path file) implements MobilitySource {}

  static MobilitySource of(SettingValue value) {
    if (!value.text().matches("(?s)waypoint(:.*)?")) {
      return new Trace(value.path());
    }
    return new Waypoint(
        value
            .part(value.text().replaceFirst("waypoint:", ""))
            .number(
                speed -> speed >= 0 && speed <= 1e4,
                "waypoint:METRES_PER_SECOND, with a speed from 0 to 10,000"));
  }
}
