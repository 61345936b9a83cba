package org.rollcall.diagnosis.experiment;

import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;
import org.rollcall.field.Field;
import org.rollcall.input.roster.Roster;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.mote.Packet;
import org.rollcall.mote.sleep.Appointment;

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
            told.expectedLoss().orElse(null),
            told.replyTries(),
            told.patienceMicros(),
            sensorsSleep ? 0 : told.persistenceMicros());
    boolean packets = told.onPacketRadio();
    int headBytes = (packets ? Packet.HEADER_BYTES : 0) + (sensorsSleep ? Appointment.BYTES : 0);
    int payloadBytes = told.payloadBytes() - headBytes;
    LinkSurvey survey = LinkSurvey.of(surveyed, packets);
    return new StationInput(
        roster,
        survey,
        confirmation,
        payloadBytes,
        told.algorithm(),
        told.tuning(),
        told.seed(),
        false);
  }
}
