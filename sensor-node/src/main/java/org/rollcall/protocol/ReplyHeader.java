package org.rollcall.protocol;

import java.util.Arrays;

/**
 * The eight bytes that say who answered and how the air treated them. From the lowest bit: a mark
 * for stale flags, a mark for any retry, the count, the count of witnesses who retried, and the
 * fingerprint. With that on top, where its carry falls off, one addition merges all three numbers.
 */
public final class ReplyHeader {
  public static final int BYTES = Long.BYTES;
  public static final long STALE = 1;

  private static final long ANY_RETRY = 2;
  private static final long MARKS = STALE | ANY_RETRY;
  private static final int COUNT_AT = 2;
  private static final int FINGERPRINT_AT = Long.SIZE - Attendance.FINGERPRINT_BITS;

  private ReplyHeader() {}

  /**
   * How many sensors have their retries counted: all, or as many as the bits beside the count can
   * hold. The rest only set the mark.
   */
  public static int witnesses(int sensors) {
    return Math.min(sensors, (1 << (FINGERPRINT_AT - retriesAt(sensors))) - 1);
  }

  public static Attendance attendance(int sensors, long head) {
    int count = (int) (head & ((1L << retriesAt(sensors)) - 1)) >>> COUNT_AT;
    return new Attendance(count, head >>> FINGERPRINT_AT);
  }

  /** Whether any sensor abstained. */
  public static boolean anyStale(long head) {
    return (head & STALE) != 0;
  }

  /** Whether any sensor's reply arrived only on a later try. */
  public static boolean anyRetry(long head) {
    return (head & ANY_RETRY) != 0;
  }

  /** For how many witnesses that is so. */
  public static int retries(int sensors, long head) {
    return (int) head >>> retriesAt(sensors);
  }

  public static long of(int diagnosis, int number) {
    return (Attendance.fingerprintOf(diagnosis, number) << FINGERPRINT_AT) | (1L << COUNT_AT);
  }

  public static boolean isWitness(Query query, int number) {
    int sensors = query.sensors();
    return witnesses(sensors) == sensors
        || KeyedPermutation.key(query.diagnosis() | 1, sensors, number) < witnesses(sensors);
  }

  /** The mark of a retry, with so many witnesses counted. */
  public static long ofRetries(int sensors, int witnesses) {
    return ANY_RETRY | ((long) witnesses << retriesAt(sensors));
  }

  /** A share of the fingerprint that a frame without a head carries by its very bytes. */
  public static long shareOf(int diagnosis, byte[] frame) {
    return (SeededRandom.of(diagnosis, Arrays.hashCode(frame)) | 1) << FINGERPRINT_AT;
  }

  public static long merge(long first, long second) {
    return (first + (second & ~MARKS)) | (second & MARKS);
  }

  public static long read(byte[] frame, int offset) {
    return (long) BitFields.AS_LONG.get(frame, offset);
  }

  public static void write(byte[] frame, int offset, long head) {
    BitFields.AS_LONG.set(frame, offset, head);
  }

  private static int retriesAt(int sensors) {
    return COUNT_AT + BitFields.toHold(sensors);
  }
}
