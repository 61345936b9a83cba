package org.rollcall.diagnosis.station.confirmation;

import java.util.BitSet;

/** How many times sensors are told to repeat a broadcast. */
public final class BroadcastRepeats {
  /** Most sensors have many neighbours, so a search starts with just enough for each link. */
  private static final double FIRST_MISS = 0.1;

  /** Each spoiled round cuts the chance of a miss to this share. */
  private static final double STEP = 0.3;

  private final SilenceEvidence evidence;
  private int raisedTo = 1;

  public BroadcastRepeats(SilenceEvidence evidence) {
    this.evidence = evidence;
  }

  public int copies() {
    return Math.max(raisedTo, copiesFor(FIRST_MISS));
  }

  /**
   * For a round that is to confirm these suspects, or whoever they may be if there are none yet.
   */
  public int toClose(BitSet suspects) {
    return Math.max(copies(), evidence.closingCopies(suspects));
  }

  /** After a spoiled round. */
  public void raise() {
    raisedTo = Math.min(copies() + copiesFor(STEP), evidence.sureCopies());
  }

  private int copiesFor(double allowedMiss) {
    double failure = evidence.failure();
    int copies = 1;
    for (double miss = failure;
        copies < SilenceEvidence.MAX_COPIES && miss > allowedMiss;
        miss *= failure) {
      copies++;
    }
    return copies;
  }
}
