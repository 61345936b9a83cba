package org.rollcall.monitor;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.input.scenario.SettingValue;
import org.rollcall.mote.sleep.DutyCycle;

/** The settings that only a monitor has. */
public record MonitorSettings(
    long everyMicros,
    long forMicros,
    double driftPpm,
    OptionalLong lifetimeMicros,
    OptionalLong repairMicros,
    double loadMilliamps,
    boolean exact) {

  private static final String NONE = "none";
  private static final long SECOND = TimeUnit.SECONDS.toMicros(1);
  private static final long YEAR = TimeUnit.DAYS.toMicros(365);

  /** What a monitor takes for a setting that is not given. */
  public static final Scenario DEFAULTS =
      Scenario.EMPTY
          .with(Setting.RADIO, "csma")
          .with(Setting.BATTERY, "2500mAh")
          .with(Setting.EVERY, "15min")
          .with(Setting.FOR, "365d")
          .with(Setting.DRIFT_PPM, "40")
          .with(Setting.LIFETIME, NONE)
          .with(Setting.REPAIR_AFTER, NONE)
          .with(Setting.LOAD_CURRENT, "0")
          .with(Setting.EXACT, "false");

  /** Checks all of the input, for a scenario that lies over {@link #DEFAULTS}. */
  public static PreparedScenario prepared(Scenario scenario) {
    MonitorSettings monitorSettings = of(scenario);
    return PreparedScenario.of(
        scenario.without(Setting.Topic.CLUSTER),
        scenario.onPacketRadio()
            ? new DutyCycle(monitorSettings.everyMicros, monitorSettings.driftPpm)
            : null);
  }

  static MonitorSettings of(Scenario scenario) {
    SettingValue load = value(scenario, Setting.LOAD_CURRENT);
    SettingValue exact = value(scenario, Setting.EXACT);
    if (!exact.text().matches("true|false")) {
      throw exact.expected("true or false");
    }
    return new MonitorSettings(
        time(value(scenario, Setting.EVERY), SECOND, YEAR, "a time from 1s to 1y, such as 15min"),
        time(
            value(scenario, Setting.FOR), SECOND, 30 * YEAR, "a time from 1s to 30y, such as 365d"),
        value(scenario, Setting.DRIFT_PPM)
            .number(ppm -> ppm >= 0 && ppm <= 10_000, "a number from 0 to 10,000"),
        timeOrNone(value(scenario, Setting.LIFETIME), SECOND, "a time from 1s to 10000y, or none"),
        timeOrNone(value(scenario, Setting.REPAIR_AFTER), 0, "a time such as 3d, or none"),
        load.text().matches("0+(\\.0*)?\\s*([muµ]A)?") ? 0 : load.milliamps(),
        Boolean.parseBoolean(exact.text()));
  }

  /** How many checks there are if none overruns. The first is at time 0. */
  long checks() {
    return (forMicros + everyMicros - 1) / everyMicros;
  }

  private static SettingValue value(Scenario scenario, Setting setting) {
    return scenario.get(setting).or(() -> DEFAULTS.get(setting)).orElseThrow();
  }

  private static OptionalLong timeOrNone(SettingValue value, long least, String what) {
    return value.text().equals(NONE)
        ? OptionalLong.empty()
        : OptionalLong.of(time(value, least, 10_000 * YEAR, what));
  }

  private static long time(SettingValue value, long least, long most, String what) {
    return SettingValue.micros(value.text().equals("0") ? "0s" : value.text()).stream()
        .filter(micros -> micros >= least && micros <= most)
        .findAny()
        .orElseThrow(() -> value.expected(what));
  }
}
