package org.rollcall.monitor;

import java.util.BitSet;
import org.rollcall.state.hardware.FrameTiming;

/**
 * Tells each sensor's lasting drain from what it pays only once. A sensor is absent from when it
 * dies or is cut off until it has found the network again, and it listens long for that.
 */
final class LastingDrain {
  private final SensorEnergyTotals totals;
  private final BitSet absent = new BitSet();
  private final int[] absences;
  private final double[] bookedJoules;
  private final long[] bookedMicros;
  private final double[] presentJoules;
  private final long[] presentMicros;

  /** At the start all are absent, which does not count against them. */
  LastingDrain(int nodes, SensorEnergyTotals totals) {
    this.totals = totals;
    absent.set(1, nodes);
    absences = new int[nodes];
    bookedJoules = new double[nodes];
    bookedMicros = new long[nodes];
    presentJoules = new double[nodes];
    presentMicros = new long[nodes];
  }

  boolean wasAbsent(int node) {
    return absent.get(node);
  }

  /** Takes what the totals have gained since the last call, and who was present all that time. */
  void book(BitSet present) {
    for (int node = 1; node < absences.length; node++) {
      double joules = totals.joulesBy(node).total();
      if (present.get(node)) {
        presentJoules[node] += joules - bookedJoules[node];
        presentMicros[node] += totals.aliveMicros(node) - bookedMicros[node];
      } else if (!absent.get(node)) {
        absences[node]++;
      }
      absent.set(node, !present.get(node));
      bookedJoules[node] = joules;
      bookedMicros[node] = totals.aliveMicros(node);
    }
  }

  /** What has happened once is no rate. What has happened again is part of the sensor's life. */
  boolean absenceRecurs(int node) {
    return absences[node] > 1;
  }

  /** Over all of its life. */
  double meanWatts(int node) {
    return bookedJoules[node] / (bookedMicros[node] / FrameTiming.MICROS_PER_SECOND);
  }

  /** Not finite for a sensor that has yet to spend an interval in the network. */
  double presentWatts(int node) {
    return presentJoules[node] / (presentMicros[node] / FrameTiming.MICROS_PER_SECOND);
  }
}
