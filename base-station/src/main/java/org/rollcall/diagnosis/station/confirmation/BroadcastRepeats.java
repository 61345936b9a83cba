package org.rollcall.diagnosis.station.confirmation;

import java.util.BitSet;

/** How many times sensors on the ideal radio are told to repeat a broadcast. */
public final class BroadcastRepeats implements RoundEffort {
  /** Most sensors have many neighbours, so a search starts with just enough for each link. */
  private static final double FIRST_MISS = 0.1;

  /** Each spoiled round cuts the chance of a miss to this share. */
  private static final double STEP = 0.3;

  private final SilenceEvidence evidence;
  private int raisedTo = 1;

  public BroadcastRepeats(SilenceEvidence evidence) {
    this.evidence = evidence;
  }

  @Override
  public int copies() {
    return Math.max(raisedTo, copiesFor(FIRST_MISS));
  }

  @Override
  public int toClose(BitSet suspects) {
    return Math.max(copies(), evidence.closingCopies(suspects));
  }

  @Override
  public int sureCopies() {
    return evidence.sureCopies();
  }

  @Override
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
