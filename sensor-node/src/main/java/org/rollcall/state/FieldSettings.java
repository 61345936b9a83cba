package org.rollcall.state;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Mobility;
import org.rollcall.settings.RadioModel;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;

/**
 * What a field runs under.
 *
 * @param mobility what the settings or the layout say of motion, with any file read
 */
public record FieldSettings(Scenario settings, @Nullable Mobility mobility) {

  public long seed() {
    return settings.value(Settings.SEED);
  }

  public RadioModel radio() {
    return settings.value(Settings.RADIO);
  }

  /** What the firmware is given. Of two values for one key the later counts. */
  public Map<String, String> firmwareSettings() {
    Map<String, String> pairs = new TreeMap<>();
    settings.all(Settings.SET).stream()
        .map(SettingValue::pair)
        .forEach(pair -> pairs.put(pair.getKey(), pair.getValue()));
    return Collections.unmodifiableMap(pairs);
  }

  /** What a sensor's radio may spend; infinite for no limit. */
  public double batteryJoules() {
    return settings.find(Settings.BATTERY).orElse(Double.POSITIVE_INFINITY);
  }
}
