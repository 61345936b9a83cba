package org.rollcall.monitor;

import java.util.Arrays;
import org.rollcall.protocol.Draw;
import org.rollcall.state.Action;
import org.rollcall.state.FieldState;

/**
 * The random deaths and the repairs that are to come, by node and in calendar time. Each is handed
 * to the field only shortly before it is due, since an earlier death or a return calls it off.
 */
final class Fates {
  private static final long NEVER = Long.MAX_VALUE;

  private final Terms terms;
  private final long seed;
  private final int[] numberAt;
  private final long[] deathAt;
  private final long[] visitAt;
  private final int[] lives;

  Fates(Terms terms, long seed, int[] numberAt) {
    this.terms = terms;
    this.seed = Draw.stream(seed, "lifetime");
    this.numberAt = numberAt;
    deathAt = new long[numberAt.length];
    visitAt = new long[numberAt.length];
    lives = new int[numberAt.length];
    Arrays.fill(deathAt, NEVER);
    Arrays.fill(visitAt, NEVER);
  }

  void born(int node, long micros) {
    double unit = Draw.unit(Draw.of(seed, numberAt[node], lives[node]++));
    if (terms.lifetimeMicros().isPresent()) {
      double life = -terms.lifetimeMicros().getAsLong() * StrictMath.log1p(-unit);
      deathAt[node] = micros + (long) Math.min(0x1p62, life);
    }
  }

  void died(int node) {
    deathAt[node] = NEVER;
  }

  /** Sends a technician, unless one is on the way. A sensor that is found alive is left alone. */
  void report(int node, long micros) {
    terms
        .repairMicros()
        .ifPresent(delay -> visitAt[node] = Math.min(visitAt[node], micros + delay));
  }

  void returned(int node) {
    visitAt[node] = NEVER;
  }

  /** Hands the field all that is due before a time. */
  void release(FieldState state, long untilMicros) {
    for (int node = 1; node < deathAt.length; node++) {
      if (deathAt[node] < untilMicros) {
        state.plan(deathAt[node], new Action.Kill(new Action.Listed(new int[] {node})));
        deathAt[node] = NEVER;
      }
      if (visitAt[node] < untilMicros) {
        state.plan(visitAt[node], new Action.Revive(new Action.Listed(new int[] {node})));
        visitAt[node] = NEVER;
      }
    }
  }

  /** The first time of what it still holds. */
  long nextMicros() {
    return Math.min(
        Arrays.stream(deathAt).min().orElseThrow(), Arrays.stream(visitAt).min().orElseThrow());
  }
}
