package org.rollcall.input.scenario;

import java.util.Arrays;
import org.rollcall.state.hardware.PowerDraw;
import org.rollcall.state.hardware.RadioModel;
import org.rollcall.state.hardware.RadioSpec;

/** Reads the settings of the radio. */
final class RadioSettings {
  private RadioSettings() {}

  static RadioSpec read(Scenario scenario) {
    PowerDraw usual = PowerDraw.CC2420;
    double receive = current(scenario, Setting.RECEIVE_CURRENT, usual.receiveMilliamps());
    return new RadioSpec(
        scenario.get(Setting.RADIO).map(RadioSettings::model).orElse(RadioModel.IDEAL),
        new PowerDraw(
            scenario
                .number(
                    Setting.VOLTAGE, v -> v >= 0.1 && v <= 50, "a number of volts from 0.1 to 50")
                .orElse(usual.volts()),
            current(scenario, Setting.SEND_CURRENT, usual.sendMilliamps()),
            receive,
            current(scenario, Setting.LISTEN_CURRENT, receive),
            current(scenario, Setting.SLEEP_CURRENT, usual.sleepMilliamps())),
        scenario.get(Setting.INTERFERENCE_RANGE).map(SettingValue::distance).orElse(0.0));
  }

  /** A scenario with the radio's defaults written out. */
  static Scenario resolved(Scenario scenario) {
    RadioSpec radio = read(scenario);
    PowerDraw power = radio.power();
    return scenario
        .with(Setting.RADIO, radio.model().label())
        .with(Setting.VOLTAGE, Double.toString(power.volts()))
        .with(Setting.SEND_CURRENT, Double.toString(power.sendMilliamps()))
        .with(Setting.RECEIVE_CURRENT, Double.toString(power.receiveMilliamps()))
        .with(Setting.LISTEN_CURRENT, Double.toString(power.listenMilliamps()))
        .with(Setting.SLEEP_CURRENT, Double.toString(power.sleepMilliamps()));
  }

  private static RadioModel model(SettingValue value) {
    return Arrays.stream(RadioModel.values())
        .filter(model -> model.label().equalsIgnoreCase(value.text()))
        .findAny()
        .orElseThrow(() -> value.expected("ideal or csma"));
  }

  private static double current(Scenario scenario, Setting setting, double usual) {
    return scenario.get(setting).map(SettingValue::milliamps).orElse(usual);
  }
}
