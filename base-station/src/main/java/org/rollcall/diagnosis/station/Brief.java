package org.rollcall.diagnosis.station;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.diagnosis.station.proof.Caution;
import org.rollcall.diagnosis.station.proof.Survey;
import org.rollcall.input.roster.Roster;

/** All that the station is told before a diagnosis. */
public record Brief(
    Roster roster,
    Survey survey,
    Caution caution,
    int payloadBytes,
    Algorithm algorithm,
    Tuning tuning,
    long seed) {
  public Brief using(Algorithm other, Tuning otherTuning) {
    return new Brief(roster, survey, caution, payloadBytes, other, otherTuning, seed);
  }
}
