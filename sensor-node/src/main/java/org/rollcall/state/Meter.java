package org.rollcall.state;

import java.math.BigDecimal;
import java.util.Arrays;

/** Counts what the radios spend in one diagnosis, in whole numbers so that no order matters. */
public final class Meter {
  /** By node. */
  final long[] picojoules;

  long frames;
  long bytes;
  long startMicros;
  public int maxDepth;

  Meter(int nodes) {
    picojoules = new long[nodes];
  }

  public void sent(int node, int count, int frameBytes) {
    frames += count;
    bytes += (long) count * frameBytes;
    picojoules[node] += Air.SEND_PICOJOULES_PER_BYTE * count * frameBytes;
  }

  public void received(int node, int count, int frameBytes) {
    picojoules[node] += Air.RECEIVE_PICOJOULES_PER_BYTE * count * frameBytes;
  }

  void restart(long nowMicros) {
    Arrays.fill(picojoules, 0);
    frames = 0;
    bytes = 0;
    maxDepth = 0;
    startMicros = nowMicros;
  }

  Cost read(long nowMicros) {
    // Whole microjoules and their remainders are summed apart: one long of picojoules overflows.
    long microjoules = 0;
    long remainder = 0;
    long busiest = 0;
    for (int node = 1; node < picojoules.length; node++) {
      microjoules += picojoules[node] / 1_000_000;
      remainder += picojoules[node] % 1_000_000;
      busiest = Math.max(busiest, picojoules[node]);
    }
    return new Cost(
        frames,
        bytes,
        (nowMicros - startMicros) / Air.MICROS_PER_SECOND,
        BigDecimal.valueOf(microjoules, 6).add(BigDecimal.valueOf(remainder, 12)).doubleValue(),
        busiest / Air.PICOJOULES_PER_JOULE,
        maxDepth);
  }
}
