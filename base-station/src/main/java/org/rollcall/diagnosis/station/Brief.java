package org.rollcall.diagnosis.station;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.diagnosis.station.proof.Caution;
import org.rollcall.diagnosis.station.proof.Survey;
import org.rollcall.input.roster.Roster;

/**
 * All that the station is told before a diagnosis.
 *
 * @param routine whether it is one of a series, in which the last list most likely still holds
 */
public record Brief(
    Roster roster,
    Survey survey,
    Caution caution,
    int payloadBytes,
    Algorithm algorithm,
    Tuning tuning,
    long seed,
    boolean routine) {

  /** A series has its patience between checks, and so none within one. */
  public Brief asRoutine() {
    var prompt =
        new Caution(caution.expectedLoss(), caution.replyTries(), 0, caution.persistenceMicros());
    return new Brief(roster, survey, prompt, payloadBytes, algorithm, tuning, seed, true);
  }

  public Brief using(Algorithm other, Tuning otherTuning) {
    return new Brief(roster, survey, caution, payloadBytes, other, otherTuning, seed, false);
  }
}
