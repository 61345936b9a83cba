package org.rollcall.protocol;

/**
 * The bytes of a reply: eight of attendance, then the lanes of the query's aggregate. All replies
 * to one query have the same length.
 */
public final class Reply {
  /** What an IEEE 802.15.4 frame leaves after long addresses and link security. */
  public static final int DEFAULT_PAYLOAD_BYTES = 96;

  private static final int FINGERPRINT_AT = Attendance.COUNT_BITS;
  private static final int STALE_AT = FINGERPRINT_AT + Attendance.FINGERPRINT_BITS;
  private static final int BODY_AT = STALE_AT + 1;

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
    Bits.put(frame, 0, Attendance.COUNT_BITS, 1);
    Bits.put(
        frame,
        FINGERPRINT_AT,
        Attendance.FINGERPRINT_BITS,
        Attendance.fingerprintOf(query.search(), number));
    if (place >= 0) {
      Aggregate aggregate = query.aggregate();
      long[] lanes = new long[aggregate.lanes()];
      aggregate.add(lanes, query.sensors(), number, place);
      int at = BODY_AT;
      for (int lane = 0; lane < lanes.length; lane++) {
        int width = aggregate.bits(lane, query.sensors());
        Bits.put(frame, at, width, lanes[lane]);
        at += width;
      }
    }
    return frame;
  }

  /** The reply of a sensor that cannot tell whether it is meant, because its flags are stale. */
  public static byte[] abstention(Query query) {
    byte[] frame = empty(query);
    Bits.put(frame, STALE_AT, 1, 1);
    return frame;
  }

  /** Merges a child's reply into {@code own}. */
  public static void merge(Query query, byte[] own, byte[] child) {
    add(own, child, 0, Attendance.COUNT_BITS);
    add(own, child, FINGERPRINT_AT, Attendance.FINGERPRINT_BITS);
    if (anyStale(child)) {
      Bits.put(own, STALE_AT, 1, 1);
    }
    Aggregate aggregate = query.aggregate();
    int at = BODY_AT;
    for (int lane = 0; lane < aggregate.lanes(); lane++) {
      int width = aggregate.bits(lane, query.sensors());
      Bits.put(
          own,
          at,
          width,
          aggregate.merge(lane, Bits.get(own, at, width), Bits.get(child, at, width)));
      at += width;
    }
  }

  public static Attendance attendance(byte[] frame) {
    return new Attendance(
        (int) Bits.get(frame, 0, Attendance.COUNT_BITS),
        Bits.get(frame, FINGERPRINT_AT, Attendance.FINGERPRINT_BITS));
  }

  /** Whether any sensor abstained. */
  public static boolean anyStale(byte[] frame) {
    return Bits.get(frame, STALE_AT, 1) == 1;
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

  private static void add(byte[] own, byte[] child, int at, int width) {
    Bits.put(own, at, width, Bits.get(own, at, width) + Bits.get(child, at, width));
  }
}
