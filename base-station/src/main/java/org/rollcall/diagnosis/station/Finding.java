package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The station's answer.
 *
 * @param silent the silent sensors by number, or the suspects if there is a doubt
 * @param doubt why the list could not be confirmed, or null if it was
 */
public record Finding(
    BitSet silent,
    @Nullable String doubt,
    int estimateRounds,
    int searchRounds,
    int overheadRounds) {}
