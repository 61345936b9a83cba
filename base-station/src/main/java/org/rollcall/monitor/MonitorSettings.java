package org.rollcall.monitor;

import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/** The settings that only a monitor has. */
public record MonitorSettings(Scenario scenario) {
  /** What a monitor takes for a setting that is not given. */
  public static final Scenario DEFAULTS =
      Scenario.EMPTY
          .with(Settings.RADIO, "csma")
          .with(Settings.BATTERY, "2500mAh")
          .withDefaultsOf(Setting.Topic.MONITOR);

  /** Checks all of the input, for a scenario that lies over {@link #DEFAULTS}. */
  public static PreparedScenario prepared(Scenario scenario) {
    scenario.settings().forEach(scenario::find);
    return PreparedScenario.of(scenario.without(Setting.Topic.CLUSTER), true);
  }

  long everyMicros() {
    return scenario.value(Settings.EVERY);
  }

  long forMicros() {
    return scenario.value(Settings.FOR);
  }

  /** How many checks there are if none overruns. The first is at time 0. */
  long checks() {
    return (forMicros() + everyMicros() - 1) / everyMicros();
  }
}
