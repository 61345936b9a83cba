package org.rollcall.diagnosis.station;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;
import org.rollcall.input.roster.Roster;

/**
 * All that the station is told before a diagnosis.
 *
 * @param routine whether it is one of a series, in which the last list most likely still holds
 */
public record StationInput(
    Roster roster,
    LinkSurvey survey,
    ConfirmationSettings confirmation,
    int payloadBytes,
    Algorithm algorithm,
    AlgorithmSettings tuning,
    long seed,
    boolean routine) {

  /** A series has its patience between checks, and so none within one. */
  public StationInput asRoutine() {
    var prompt =
        new ConfirmationSettings(
            confirmation.expectedLoss(),
            confirmation.replyTries(),
            0,
            confirmation.persistenceMicros());
    return new StationInput(roster, survey, prompt, payloadBytes, algorithm, tuning, seed, true);
  }

  public StationInput using(Algorithm other, AlgorithmSettings otherTuning) {
    return new StationInput(
        roster, survey, confirmation, payloadBytes, other, otherTuning, seed, false);
  }
}
