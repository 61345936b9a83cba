package org.rollcall.run;

import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.error.BadInputException;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/** The settings that a run of a firmware takes. */
public final class FirmwareSettings {
  /** What a run takes for a setting that is not given. */
  public static final Scenario DEFAULTS =
      Scenario.EMPTY
          .with(Settings.RADIO, "csma")
          .with(Settings.FOR, "10s")
          .with(Settings.DRIFT_PPM, Settings.DRIFT_PPM.defaultIn(Scenario.EMPTY).orElseThrow());

  private FirmwareSettings() {}

  /** The others belong to our own protocol, or to a monitor. */
  public static boolean takes(Setting<?> setting) {
    return DEFAULTS.has(setting)
        || (setting.topic() != Setting.Topic.METHOD && setting.topic() != Setting.Topic.MONITOR);
  }

  /** Checks all of the input, and fills in the {@link #DEFAULTS}. */
  public static PreparedScenario prepared(Scenario given) {
    Scenario scenario = DEFAULTS.overriddenBy(given).only(FirmwareSettings::takes);
    scenario.settings().forEach(scenario::find);
    if (!scenario.has(Settings.FIRMWARE)) {
      throw new BadInputException("name the firmware to run, as in --firmware flood");
    }

    if (!scenario.value(Settings.RADIO).runsFirmware()) {
      scenario.refuse(Settings.RADIO, "the ideal radio runs no firmware; use csma");
    }
    PreparedScenario prepared = PreparedScenario.ofFirmware(scenario);
    for (int at = 0; at < prepared.faults().size(); at++) {
      if (prepared.faults().get(at).round() > 0) {
        throw scenario
            .all(Settings.FAULT)
            .get(at)
            .expected("a time before the colon, such as \"2s\", since a firmware has no rounds");
      }
    }
    return prepared;
  }
}
