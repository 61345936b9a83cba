package org.rollcall.diagnosis.station.confirmation;

import java.util.BitSet;

/** How hard a round tries to reach every sensor. Each radio needs its own measure. */
public interface RoundEffort {
  /** How many times each sensor broadcasts the query of a usual round. */
  int copies();

  /** The same for a round that may be the last. With no suspects yet, it allows for any. */
  int toClose(BitSet suspects);

  /** The same for a round that must not be spoiled. */
  int sureCopies();

  /**
   * Whether a list that fell short is asked again. The rounds that confirm it may mend it instead.
   */
  default boolean repeatsLists() {
    return true;
  }

  /** After a spoiled round. */
  void raise();
}
