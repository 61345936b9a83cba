package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The station's answer.
 *
 * @param silent the silent sensors by number, or the suspects if there is a doubt
 * @param doubt why the list could not be confirmed, or null if it was
 * @param repaired whether the station's repair, and not the algorithm, finished the list
 * @param lossSeen the loss that the replies suggest, whatever the station was told
 * @param evidence what the list rests on, or null if it accuses no one anew
 * @param intermittent those of the silent that answered only a moment ago, from beyond reach
 * @param roundsMissedAwake in a sleeping field, the rounds that the silent missed while awake
 * @param nextCheckMicros the field's time before which a sleeping field can take no check
 */
public record StationResult(
    BitSet silent,
    @Nullable String doubt,
    boolean repaired,
    double lossSeen,
    @Nullable Evidence evidence,
    BitSet intermittent,
    int roundsMissedAwake,
    long nextCheckMicros,
    int estimateRounds,
    int searchRounds,
    int rounds) {

  /**
   * The least that any newly accused sensor has missed.
   *
   * @param calls the transmissions to its address, for one that the survey puts within reach; 0 if
   *     any such sensor was not called
   */
  public record Evidence(double silentSeconds, int rounds, int calls) {}
}
