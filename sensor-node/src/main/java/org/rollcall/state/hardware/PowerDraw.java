package org.rollcall.state.hardware;

import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** What a radio draws in each of its states. */
public record PowerDraw(Scenario settings) {

  /** A microwatt is a picojoule in each microsecond. */
  public double microwatts(RadioState state) {
    double milliamps =
        settings.value(
            switch (state) {
              case SENDING -> Settings.SEND_CURRENT;
              case RECEIVING -> Settings.RECEIVE_CURRENT;
              case LISTENING -> Settings.LISTEN_CURRENT;
              case SLEEPING -> Settings.SLEEP_CURRENT;
            });
    // Rounded so that 3 x 17.4 is 52,200 exactly.
    return Math.round(settings.value(Settings.VOLTAGE) * milliamps * 1e9) / 1e6;
  }
}
