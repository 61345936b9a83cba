package org.rollcall.diagnosis.experiment;

import java.util.Map;
import java.util.TreeMap;
import org.rollcall.diagnosis.station.GatewayWires;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;
import org.rollcall.field.Field;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.input.roster.Roster;
import org.rollcall.input.scenario.AlgorithmChoice;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/**
 * The one place where the station is told anything. No setting of the field's troubles gets here.
 */
final class StationInputBuilder {
  private StationInputBuilder() {}

  static StationInput of(Scenario whole, Roster roster, Field surveyed, boolean monitored) {
    Scenario told = whole.without(Setting.Topic.TROUBLE);
    boolean packets = told.value(Settings.RADIO).runsFirmware();
    LinkSurvey survey = LinkSurvey.of(surveyed, packets);
    CheckTimers checks =
        monitored && packets
            ? CheckTimers.from(firmwareSettings(told, survey, true), told.value(Settings.DRIFT_PPM))
                .orElse(null)
            : null;
    // Sleeping sensors would miss a station that persists within one check.
    var confirmation =
        new ConfirmationSettings(
            told.find(Settings.EXPECTED_LOSS).orElse(null),
            told.value(Settings.RETRIES),
            told.value(Settings.PATIENCE),
            checks != null ? 0 : told.value(Settings.PERSISTENCE),
            BitErrors.cutOffDb(
                told.value(Settings.NOISE_FLOOR), surveyed.propagation().minDelivery()));
    int payloadBytes = told.value(Settings.PAYLOAD) - (packets ? Packet.Uplink.HEADER_BYTES : 0);
    return new StationInput(
        roster,
        new GatewayWires(survey),
        confirmation,
        payloadBytes,
        AlgorithmChoice.algorithm(told),
        AlgorithmChoice.tuning(told),
        told.value(Settings.SEED),
        checks,
        StationInput.Occasion.SINGLE);
  }

  /** What each node is told when it is installed. */
  static Map<String, String> firmwareSettings(Scenario told, LinkSurvey survey, boolean monitored) {
    Map<String, String> settings = new TreeMap<>();
    settings.put("retries", told.value(Settings.RETRIES).toString());
    settings.put("buffer", told.value(Settings.BUFFER).toString());
    if (monitored) {
      settings.put("every-micros", told.value(Settings.EVERY).toString());
      settings.put("patience-micros", told.value(Settings.PATIENCE).toString());
      settings.put("persistence-micros", told.value(Settings.PERSISTENCE).toString());
      // A flood's tree is deeper than the shortest paths.
      settings.put(
          "depth",
          Integer.toString(
              Math.min(survey.field().sensors(), survey.hopsAtWorst() * 4 / 3 + 2) + 1));
      settings.put("crowd", Integer.toString(survey.crowd()));
    }
    return settings;
  }
}
