package org.rollcall.diagnosis.station;

import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;
import org.rollcall.input.roster.Roster;
import org.rollcall.protocol.packet.CheckTimers;

/**
 * All that the station is told before a diagnosis.
 *
 * @param checks the times of a field that sleeps between checks, or null if it does not
 */
public record StationInput(
    Roster roster,
    GatewayWires wires,
    ConfirmationSettings confirmation,
    int payloadBytes,
    Algorithm algorithm,
    AlgorithmSettings tuning,
    long seed,
    @Nullable CheckTimers checks,
    Occasion occasion) {

  /** Why a diagnosis is run. */
  public enum Occasion {
    SINGLE,
    /** One of a series, in which the last list most likely still holds. */
    ROUTINE,
    /** One of a series that may raise an alarm for a sensor on the last list. */
    RECHECK
  }

  /** A series has its patience between checks, and so none within one. */
  public StationInput inSeries(Occasion which) {
    var prompt =
        new ConfirmationSettings(
            confirmation.expectedLoss(),
            confirmation.replyTries(),
            0,
            confirmation.persistenceMicros(),
            confirmation.cutOffDb());
    return new StationInput(
        roster, wires, prompt, payloadBytes, algorithm, tuning, seed, checks, which);
  }

  public StationInput using(Algorithm other, AlgorithmSettings otherTuning) {
    return new StationInput(
        roster,
        wires,
        confirmation,
        payloadBytes,
        other,
        otherTuning,
        seed,
        checks,
        Occasion.SINGLE);
  }

  /** The same for a station that has wires of its own to watch. */
  public StationInput on(GatewayWires own) {
    return new StationInput(
        roster, own, confirmation, payloadBytes, algorithm, tuning, seed, checks, occasion);
  }

  /** The survey as it stands, less the gateways that are dead. */
  public LinkSurvey survey() {
    return wires.survey();
  }
}
