package org.rollcall.station;

import org.rollcall.algorithm.engine.Testbed;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Selection;

/** Carries out a repair's tests: with every effort, and whatever the sensors' flags may be. */
record RepairTestbed(int sensors, int payloadBytes, Rounds rounds, int copies) implements Testbed {
  @Override
  public long[] test(Selection selection, Aggregate aggregate) {
    return rounds
        .ask(Rounds.Question.flagFree(selection, aggregate), Purpose.REPAIR, copies)
        .silentLanes();
  }

  @Override
  public void defer(Selection selection) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void nextPass() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void found(int number) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void estimating(boolean estimating) {
    throw new UnsupportedOperationException();
  }
}
