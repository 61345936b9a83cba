package org.rollcall.diagnosis.station;

import org.rollcall.algorithm.engine.Probe;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Selection;

/** Carries out a repair's tests: with every effort, and whatever the sensors' flags may be. */
record RepairProbe(int sensors, int payloadBytes, Questioner questioner, int copies)
    implements Probe {
  @Override
  public long[] test(Selection selection, Aggregate aggregate) {
    return questioner
        .ask(Questioner.Question.flagFree(selection, aggregate), Purpose.REPAIR, copies)
        .silentLanes();
  }
}
