package org.rollcall.monitor;

import java.util.Arrays;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;

/**
 * The random deaths and the repairs that are to come, by node and in calendar time. Each is handed
 * to the field only shortly before it is due, since an earlier death or a return calls it off.
 */
final class FailureSchedule {
  private static final long NEVER = Long.MAX_VALUE;

  private final Scenario settings;
  private final long seed;
  private final int[] numberAt;
  private final long[] deathAt;
  private final long[] visitAt;
  private final int[] lives;

  FailureSchedule(Scenario settings, int[] numberAt) {
    this.settings = settings;
    this.seed = SeededRandom.stream(settings.value(Settings.SEED), "lifetime");
    this.numberAt = numberAt;
    deathAt = new long[numberAt.length];
    visitAt = new long[numberAt.length];
    lives = new int[numberAt.length];
    Arrays.fill(deathAt, NEVER);
    Arrays.fill(visitAt, NEVER);
  }

  void born(int node, long micros) {
    double unit = SeededRandom.unit(SeededRandom.of(seed, numberAt[node], lives[node]++));
    if (settings.find(Settings.LIFETIME).isPresent()) {
      double life = -settings.value(Settings.LIFETIME) * StrictMath.log1p(-unit);
      deathAt[node] = micros + (long) Math.min(0x1p62, life);
    }
  }

  void died(int node) {
    deathAt[node] = NEVER;
  }

  /** Sends a technician, unless one is on the way. A sensor that is found alive is left alone. */
  void report(int node, long micros) {
    settings
        .find(Settings.REPAIR_AFTER)
        .ifPresent(delay -> visitAt[node] = Math.min(visitAt[node], micros + delay));
  }

  void returned(int node) {
    visitAt[node] = NEVER;
  }

  /** Hands the field all that is due before a time. */
  void release(FieldState state, long untilMicros) {
    for (int node = 1; node < deathAt.length; node++) {
      if (deathAt[node] < untilMicros) {
        state.schedule(
            deathAt[node], new FieldAction.Kill(new FieldAction.Listed(new int[] {node})));
        deathAt[node] = NEVER;
      }
      if (visitAt[node] < untilMicros) {
        state.schedule(
            visitAt[node], new FieldAction.Revive(new FieldAction.Listed(new int[] {node})));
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
