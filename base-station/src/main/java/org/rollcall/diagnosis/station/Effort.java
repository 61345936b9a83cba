package org.rollcall.diagnosis.station;

/** How many times sensors are told to repeat a broadcast. Perfect links need one copy. */
final class Effort {
  /** Most sensors have many neighbours, so a search starts with just enough for each link. */
  private static final double SEARCH_MISS = 0.1;

  /** A sensor is accused only after a round that its one weakest link would miss this rarely. */
  private static final double SURE_MISS = 1e-5;

  /** If the most copies cannot get below this, no one is accused at all. */
  private static final double TOLERABLE_MISS = 1e-3;

  private static final int MAX_COPIES = 64;

  private final double miss;
  private int searchCopies;

  Effort(double worstDelivery) {
    miss = 1 - worstDelivery;
    searchCopies = copiesFor(SEARCH_MISS);
  }

  int searchCopies() {
    return searchCopies;
  }

  int sureCopies() {
    return copiesFor(SURE_MISS);
  }

  /** After a spoiled round. */
  void raise() {
    searchCopies = Math.min(searchCopies + 1, sureCopies());
  }

  boolean canAccuse() {
    return StrictMath.pow(miss, MAX_COPIES) <= TOLERABLE_MISS;
  }

  private int copiesFor(double allowedMiss) {
    int copies = 1;
    while (copies < MAX_COPIES && StrictMath.pow(miss, copies) > allowedMiss) {
      copies++;
    }
    return copies;
  }
}
