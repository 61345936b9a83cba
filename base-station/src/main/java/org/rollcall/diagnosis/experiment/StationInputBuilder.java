package org.rollcall.diagnosis.experiment;

import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;
import org.rollcall.field.Field;
import org.rollcall.input.roster.Roster;
import org.rollcall.input.scenario.AlgorithmChoice;
import org.rollcall.mote.Packet;
import org.rollcall.mote.sleep.Appointment;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/**
 * The one place where the station is told anything. No setting of the field's troubles gets here.
 */
final class StationInputBuilder {
  private StationInputBuilder() {}

  /** Sleeping sensors would miss a station that persists, and their queries carry a schedule. */
  static StationInput of(Scenario whole, Roster roster, Field surveyed, boolean sensorsSleep) {
    Scenario told = whole.without(Setting.Topic.TROUBLE);
    var confirmation =
        new ConfirmationSettings(
            told.find(Settings.EXPECTED_LOSS).orElse(null),
            told.value(Settings.RETRIES),
            told.value(Settings.PATIENCE),
            sensorsSleep ? 0 : told.value(Settings.PERSISTENCE));
    boolean packets = told.value(Settings.RADIO).runsFirmware();
    int headBytes = (packets ? Packet.HEADER_BYTES : 0) + (sensorsSleep ? Appointment.BYTES : 0);
    int payloadBytes = told.value(Settings.PAYLOAD) - headBytes;
    LinkSurvey survey = LinkSurvey.of(surveyed, packets);
    return new StationInput(
        roster,
        survey,
        confirmation,
        payloadBytes,
        AlgorithmChoice.algorithm(told),
        AlgorithmChoice.tuning(told),
        told.value(Settings.SEED),
        false);
  }
}
