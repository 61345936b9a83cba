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
 * @param endedAsItBegan whether the same sensors answered the first round and the last
 */
public record StationResult(
    BitSet silent,
    @Nullable String doubt,
    boolean repaired,
    double lossSeen,
    boolean endedAsItBegan,
    int estimateRounds,
    int searchRounds,
    int rounds) {}
