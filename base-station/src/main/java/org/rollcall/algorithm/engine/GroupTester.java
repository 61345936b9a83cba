package org.rollcall.algorithm.engine;

import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** Asks about a set of sensors, one round at a time. Sensors are numbered 1 to {@link #sensors}. */
public interface GroupTester {
  int sensors();

  /** The most bytes that a reply may take. */
  int payloadBytes();

  /**
   * Spends one round, and gives the lanes of the selected sensors that are silent and not removed.
   */
  long[] test(SensorSelection selection, ReplyAggregate aggregate);
}
