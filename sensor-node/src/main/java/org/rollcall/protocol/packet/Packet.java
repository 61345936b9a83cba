package org.rollcall.protocol.packet;

import org.rollcall.protocol.ReplyHeader;

/** The payload of a frame. {@link PacketCodec} has its bytes. */
public sealed interface Packet {
  /**
   * A copy of a round's query. Its sender has a place in the tree, and offers to be a parent.
   *
   * @param hops the sender's, from the station
   * @param windowMillis the contention window, from which all of the round's timers follow
   * @param leftMillis the time until the round's deadline
   * @param restMillis the time before which no other round will start
   * @param cutOffDb a copy that arrives so far below the sensitivity is no offer; 0 lets all count
   */
  record Flood(
      int round,
      int hops,
      int windowMillis,
      long leftMillis,
      long restMillis,
      int cutOffDb,
      FloodExtension extension,
      byte[] query)
      implements Packet {}

  /**
   * From a child to its parent, within a round.
   *
   * @param sequence {@link #JOIN} in the first, and then from 1 to {@link #LAST_SEQUENCE} and round
   *     again
   * @param open whether more is to come. A join that is not open takes back an earlier one.
   * @param body a frame of the reply, or nothing
   */
  record Uplink(int round, int sequence, boolean open, byte[] body) implements Packet {
    public static final int JOIN = 0;
    public static final int LAST_SEQUENCE = 63;

    /** What comes before the body. */
    public static final int HEADER_BYTES = 4;
  }

  /**
   * A child's attendance in a quiet check.
   *
   * @param schedule the round that formed the kept tree
   * @param relays whether its sender now listens for a {@link Bare#KNOCK}
   * @param head who is present, with {@link #KNOCKED} if anyone has asked to be let in
   */
  record Report(int schedule, boolean relays, long head) implements Packet {
    public static final long KNOCKED = ReplyHeader.STALE;
  }

  /**
   * The verdict that all are present, and may sleep until the next check.
   *
   * @param children how many its sender has
   * @param stationMicros the station's clock at the start of the frame
   */
  record Beacon(int schedule, int children, long stationMicros) implements Packet {}

  /** The packets that say all by their kind. */
  enum Bare implements Packet {
    /** To a suspect. Only its radio's acknowledgement matters. */
    CALL,
    /** From a sensor that is outside the kept tree, and wants a new one to be formed. */
    KNOCK
  }
}
