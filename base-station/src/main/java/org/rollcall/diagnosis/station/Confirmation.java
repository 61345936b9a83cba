package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Gathers the evidence that those on the list could not have answered, and mends the list. */
interface Confirmation {
  /**
   * Gives the remaining doubt, or null once the list is confirmed.
   *
   * @param earlier those who were confirmed before, and need no new evidence
   */
  @Nullable String settle(BitSet earlier);

  /** What the confirmed list rests on, or null if it accuses no one anew. */
  StationResult.@Nullable Evidence evidence();

  /** Those on the confirmed list that have only just answered, and so are listed on no evidence. */
  default BitSet intermittent() {
    return new BitSet();
  }
}
