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
    PreparedScenario prepared = PreparedScenario.of(scenario.without(Setting.Topic.CLUSTER), true);

    boolean own = new MonitorSettings(scenario).runsOwnFirmware();
    if (!scenario.value(Settings.RADIO).runsFirmware()) {
      String why = "the ideal radio runs no firmware; use --radio csma";
      scenario.refuse(own ? Settings.SET : Settings.FIRMWARE, why);
    }
    for (int at = 0; at < prepared.faults().size() && !own; at++) {
      if (prepared.faults().get(at).round() > 0) {
        throw scenario
            .all(Settings.FAULT)
            .get(at)
            .problem("only the firmware rollcall has rounds; give a time, such as 2h");
      }
    }
    return prepared;
  }

  /**
   * The same, for options over a file. The file may serve other runs too, but an option that would
   * do nothing is refused.
   */
  public static PreparedScenario prepared(Scenario fromFile, Scenario given) {
    Scenario scenario = DEFAULTS.overriddenBy(fromFile.overriddenBy(given));
    PreparedScenario prepared = prepared(scenario);
    if (!new MonitorSettings(scenario).runsOwnFirmware()) {
      given.settings().stream()
          .filter(setting -> setting.topic() == Setting.Topic.METHOD)
          .filter(setting -> setting != Settings.PATIENCE && setting != Settings.PERSISTENCE)
          .forEach(
              setting ->
                  given.refuse(
                      setting,
                      "it is only for the firmware rollcall; give another its settings with --set"));
    }
    return prepared;
  }

  /** Whether the station's computer runs the checks. Any other firmware raises its own alarms. */
  boolean runsOwnFirmware() {
    return scenario.value(Settings.FIRMWARE).equals(Scenario.EMPTY.value(Settings.FIRMWARE));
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
