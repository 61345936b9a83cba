package org.rollcall.protocol;

import java.util.Arrays;

/**
 * Random numbers as pure functions of a seed and of what they are about. No draw depends on an
 * earlier one, so threads and JVMs may make them in any order and still agree.
 */
public final class SeededRandom {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private SeededRandom() {}

  /** A seed of its own for one purpose, such as {@code "loss"}. */
  public static long stream(long seed, String purpose) {
    return of(mix(seed), purpose.hashCode());
  }

  /** 64 random bits about one thing. */
  public static long of(long seed, long about) {
    return mix(seed + GOLDEN_GAMMA * (about + 1));
  }

  /** 64 random bits about an ordered pair, such as a sender and a receiver. */
  public static long of(long seed, int first, int second) {
    return of(seed, ((long) first << 32) + second);
  }

  /** Maps a draw to [0, 1). */
  public static double unit(long draw) {
    return (draw >>> 11) * 0x1.0p-53;
  }

  /** Maps a draw to 0 to {@code bound - 1}. */
  public static int below(long draw, int bound) {
    return (int) (unit(draw) * bound);
  }

  /** {@code count} of the candidates, without repeats; all of them if there are fewer. */
  public static int[] sample(long seed, int[] candidates, int count) {
    int[] pool = candidates.clone();
    int taken = Math.min(count, pool.length);
    for (int i = 0; i < taken; i++) {
      int pick = i + below(of(seed, i), pool.length - i);
      int chosen = pool[pick];
      pool[pick] = pool[i];
      pool[i] = chosen;
    }
    return Arrays.copyOf(pool, taken);
  }

  /** The SplitMix64 finaliser. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
