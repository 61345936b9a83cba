package org.rollcall.protocol;

/**
 * The bytes of a reply: its {@link ReplyHeader}, then the lanes of the query's aggregate. All
 * replies to one query have the same length.
 */
public final class Reply {
  /** What an IEEE 802.15.4 frame leaves after long addresses and link security. */
  public static final int DEFAULT_PAYLOAD_BYTES = 96;

  private static final int BODY_AT = ReplyHeader.BYTES * Byte.SIZE;

  private Reply() {}

  static int bodyBits(int payloadBytes) {
    return payloadBytes * Byte.SIZE - BODY_AT;
  }

  /** The reply of no one. */
  public static byte[] empty(Query query) {
    ReplyAggregate aggregate = query.aggregate();
    int bits = BODY_AT;
    for (int lane = 0; lane < aggregate.lanes(); lane++) {
      bits += aggregate.bits(lane, query.sensors());
    }
    return new byte[(bits + Byte.SIZE - 1) / Byte.SIZE];
  }

  /** One sensor's own reply. Its place is -1 if it is outside the tested set. */
  public static byte[] of(Query query, int number, int place) {
    byte[] frame = empty(query);
    ReplyHeader.write(frame, 0, ReplyHeader.of(query.diagnosis(), number));
    if (place >= 0) {
      putMember(frame, query.aggregate(), query.sensors(), number, place);
    }
    return frame;
  }

  /** Merges a child's reply into {@code own}. */
  public static void merge(Query query, byte[] own, byte[] child) {
    ReplyAggregate aggregate = query.aggregate();
    ReplyHeader.write(
        own, 0, ReplyHeader.merge(ReplyHeader.read(own, 0), ReplyHeader.read(child, 0)));
    int at = BODY_AT;
    for (int lane = 0; lane < aggregate.lanes(); lane++) {
      int width = aggregate.bits(lane, query.sensors());
      long theirs = BitFields.get(child, at, width);
      if (theirs != 0) {
        BitFields.put(own, at, width, aggregate.merge(lane, BitFields.get(own, at, width), theirs));
      }
      at += width;
    }
  }

  /** The lanes of the sensors that are in the tested set and answered. */
  public static long[] lanes(Query query, byte[] frame) {
    long[] lanes = new long[query.aggregate().lanes()];
    int at = BODY_AT;
    for (int lane = 0; lane < lanes.length; lane++) {
      int width = query.aggregate().bits(lane, query.sensors());
      lanes[lane] = BitFields.get(frame, at, width);
      at += width;
    }
    return lanes;
  }

  private static void putMember(
      byte[] frame, ReplyAggregate aggregate, int sensors, int number, int place) {
    long[] lanes = new long[aggregate.lanes()];
    aggregate.add(lanes, sensors, number, place);
    int at = BODY_AT;
    for (int lane = 0; lane < lanes.length; lane++) {
      int width = aggregate.bits(lane, sensors);
      BitFields.put(frame, at, width, lanes[lane]);
      at += width;
    }
  }
}
