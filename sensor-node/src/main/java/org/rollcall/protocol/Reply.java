package org.rollcall.protocol;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The bytes of a reply: eight of attendance, then the lanes of the query's aggregate. All replies
 * to one query have the same length.
 */
public final class Reply {
  /** What an IEEE 802.15.4 frame leaves after long addresses and link security. */
  public static final int DEFAULT_PAYLOAD_BYTES = 96;

  /**
   * From the lowest bit: the stale mark, the count and the fingerprint. With the fingerprint on
   * top, where its carry falls off, one addition merges both numbers.
   */
  private static final VarHandle HEAD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long STALE = 1;
  private static final int COUNT_AT = 1;
  private static final int FINGERPRINT_AT = COUNT_AT + Attendance.COUNT_BITS;
  private static final int BODY_AT = FINGERPRINT_AT + Attendance.FINGERPRINT_BITS;

  private Reply() {}

  static int bodyBits(int payloadBytes) {
    return payloadBytes * Byte.SIZE - BODY_AT;
  }

  /** The reply of no one. */
  public static byte[] empty(Query query) {
    Aggregate aggregate = query.aggregate();
    int bits = BODY_AT;
    for (int lane = 0; lane < aggregate.lanes(); lane++) {
      bits += aggregate.bits(lane, query.sensors());
    }
    return new byte[(bits + Byte.SIZE - 1) / Byte.SIZE];
  }

  /** One sensor's own reply. Its place is -1 if it is outside the tested set. */
  public static byte[] of(Query query, int number, int place) {
    byte[] frame = empty(query);
    HEAD.set(
        frame,
        0,
        (Attendance.fingerprintOf(query.diagnosis(), number) << FINGERPRINT_AT) | (1L << COUNT_AT));
    if (place >= 0) {
      putMember(frame, query.aggregate(), query.sensors(), number, place);
    }
    return frame;
  }

  /** The reply of a sensor that cannot tell whether it is meant, because its flags are stale. */
  public static byte[] abstention(Query query) {
    byte[] frame = empty(query);
    HEAD.set(frame, 0, STALE);
    return frame;
  }

  /** Merges a child's reply into {@code own}. */
  public static void merge(Query query, byte[] own, byte[] child) {
    Aggregate aggregate = query.aggregate();
    HEAD.set(own, 0, (head(own) + (head(child) & ~STALE)) | (head(child) & STALE));
    int at = BODY_AT;
    for (int lane = 0; lane < aggregate.lanes(); lane++) {
      int width = aggregate.bits(lane, query.sensors());
      long theirs = Bits.get(child, at, width);
      if (theirs != 0) {
        Bits.put(own, at, width, aggregate.merge(lane, Bits.get(own, at, width), theirs));
      }
      at += width;
    }
  }

  public static Attendance attendance(byte[] frame) {
    return new Attendance(
        (int) (head(frame) >>> COUNT_AT) & Attendance.MAX_SENSORS, head(frame) >>> FINGERPRINT_AT);
  }

  /** Whether any sensor abstained. */
  public static boolean anyStale(byte[] frame) {
    return (head(frame) & STALE) != 0;
  }

  /** The lanes of the sensors that are in the tested set and answered. */
  public static long[] lanes(Query query, byte[] frame) {
    long[] lanes = new long[query.aggregate().lanes()];
    int at = BODY_AT;
    for (int lane = 0; lane < lanes.length; lane++) {
      int width = query.aggregate().bits(lane, query.sensors());
      lanes[lane] = Bits.get(frame, at, width);
      at += width;
    }
    return lanes;
  }

  private static void putMember(
      byte[] frame, Aggregate aggregate, int sensors, int number, int place) {
    long[] lanes = new long[aggregate.lanes()];
    aggregate.add(lanes, sensors, number, place);
    int at = BODY_AT;
    for (int lane = 0; lane < lanes.length; lane++) {
      int width = aggregate.bits(lane, sensors);
      Bits.put(frame, at, width, lanes[lane]);
      at += width;
    }
  }

  private static long head(byte[] frame) {
    return (long) HEAD.get(frame, 0);
  }
}
