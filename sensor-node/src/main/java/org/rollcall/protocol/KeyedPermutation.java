package org.rollcall.protocol;

import java.util.stream.IntStream;

/**
 * A keyed permutation between sensor numbers (1 to n) and keys (0 to n - 1). Real failures cluster
 * by place and by serial number; in key order they lie at random, as the paper's averages assume.
 *
 * <p>It is a four-round Feistel network on the bits of n, repeated until the result is below n.
 */
public final class KeyedPermutation {
  /** The salt that leaves the roster in its own order. */
  public static final int PLAIN = 0;

  private KeyedPermutation() {}

  /** The key of a sensor. */
  public static int key(int salt, int sensors, int number) {
    return walk(salt, sensors, number - 1, true);
  }

  /** The sensor that has a key. */
  public static int number(int salt, int sensors, int key) {
    return walk(salt, sensors, key, false) + 1;
  }

  /** {@code count} sensors at random, in order of number, in time that does not grow with n. */
  public static int[] sample(long draw, int sensors, int count) {
    int salt = (int) draw | 1; // Never the plain order.
    return IntStream.range(0, count).map(key -> number(salt, sensors, key)).sorted().toArray();
  }

  private static int walk(int salt, int size, int start, boolean forward) {
    if (salt == PLAIN) {
      return start;
    }
    int bits = Math.max(2, BitFields.toHold(size - 1));
    int lowBits = bits / 2;
    int lowMask = (1 << lowBits) - 1;
    int highMask = (1 << (bits - lowBits)) - 1;
    int value = start;
    do {
      int low = value & lowMask;
      int high = value >>> lowBits;
      for (int step = 0; step < 4; step++) {
        int round = forward ? step : 3 - step;
        if (round % 2 == 0) {
          low ^= (int) SeededRandom.of(salt, round, high) & lowMask;
        } else {
          high ^= (int) SeededRandom.of(salt, round, low) & highMask;
        }
      }
      value = (high << lowBits) | low;
    } while (value >= size);
    return value;
  }
}
