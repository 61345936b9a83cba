package org.rollcall.protocol;

import java.util.stream.IntStream;

/**
 * Who answered a round, in the tested set or not: their count and the sum of their keyed
 * fingerprints. Two rounds of one diagnosis with equal attendance were answered by the same
 * sensors, but for a chance of 2^-32.
 */
public record Attendance(int count, long fingerprint) {
  static final int FINGERPRINT_BITS = 32;

  /** The most sensors that the count can hold. */
  public static final int MAX_SENSORS = (1 << 24) - 1;

  private static final long MASK = (1L << FINGERPRINT_BITS) - 1;

  /** The attendance of a round that exactly these sensors answered. */
  public static Attendance of(int diagnosis, IntStream numbers) {
    var prints = numbers.mapToLong(number -> fingerprintOf(diagnosis, number)).summaryStatistics();
    return new Attendance((int) prints.getCount(), prints.getSum() & MASK);
  }

  static long fingerprintOf(int diagnosis, int number) {
    return SeededRandom.of(diagnosis, number) & MASK;
  }
}
