package org.rollcall.state;

import java.math.BigDecimal;
import java.util.Arrays;
import org.rollcall.field.Field;

/** Counts what the radios spend in one diagnosis, in whole numbers so that no order matters. */
public final class Meter {
  private static final long JOULE = (long) Air.PICOJOULES_PER_JOULE;

  /** By node. */
  final long[] picojoules;

  long frames;
  long bytes;
  long startMicros;
  public int maxDepth;

  // The sensors' total, as whole joules and the rest: one long of picojoules overflows.
  private long wholeJoules;
  private long restPicojoules;
  private long busiestPicojoules;

  Meter(int nodes) {
    picojoules = new long[nodes];
  }

  public void sent(int node, int count, int frameBytes) {
    frames += count;
    bytes += (long) count * frameBytes;
    spend(node, Air.SEND_PICOJOULES_PER_BYTE * count * frameBytes);
  }

  public void received(int node, int count, int frameBytes) {
    spend(node, Air.RECEIVE_PICOJOULES_PER_BYTE * count * frameBytes);
  }

  void restart(long nowMicros) {
    Arrays.fill(picojoules, 0);
    frames = 0;
    bytes = 0;
    maxDepth = 0;
    wholeJoules = 0;
    restPicojoules = 0;
    busiestPicojoules = 0;
    startMicros = nowMicros;
  }

  Cost read(long nowMicros) {
    return new Cost(
        frames,
        bytes,
        (nowMicros - startMicros) / Air.MICROS_PER_SECOND,
        BigDecimal.valueOf(wholeJoules).add(BigDecimal.valueOf(restPicojoules, 12)).doubleValue(),
        busiestPicojoules / Air.PICOJOULES_PER_JOULE,
        maxDepth);
  }

  private void spend(int node, long spent) {
    picojoules[node] += spent;
    if (node != Field.STATION) {
      busiestPicojoules = Math.max(busiestPicojoules, picojoules[node]);
      restPicojoules += spent;
      if (restPicojoules >= JOULE) {
        wholeJoules += restPicojoules / JOULE;
        restPicojoules %= JOULE;
      }
    }
  }
}
