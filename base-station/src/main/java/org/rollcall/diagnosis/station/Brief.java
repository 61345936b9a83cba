package org.rollcall.diagnosis.station;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.input.roster.Roster;

/**
 * All that the station is told before a diagnosis.
 *
 * @param worstDelivery the survey's lowest chance that a frame crosses a usable link
 */
public record Brief(
    Roster roster,
    double worstDelivery,
    int payloadBytes,
    Algorithm algorithm,
    Tuning tuning,
    long seed) {
  public Brief using(Algorithm other, Tuning otherTuning) {
    return new Brief(roster, worstDelivery, payloadBytes, other, otherTuning, seed);
  }
}
