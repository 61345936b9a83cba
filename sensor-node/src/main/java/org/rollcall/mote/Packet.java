package org.rollcall.mote;

import java.util.Arrays;
import org.rollcall.mote.sleep.Appointment;

/**
 * The payload of a frame: six bytes of header, then a query, a part of a reply or nothing. It is a
 * view of the bytes, which never change.
 */
public record Packet(byte[] bytes) {
  public static final int HEADER_BYTES = 6;

  static final byte[] NO_BODY = {};

  /** 6LoWPAN leaves 0x00 to 0x3F to other protocols, and ZigBee has no such version. */
  private static final int DISPATCH = 0x20;

  private static final int WAS_OPEN = 1;
  private static final int OPEN = 2;

  /** A packet with a query never follows an open one, so there this bit means an appointment. */
  private static final int TIMED = WAS_OPEN;

  private static final int KIND_AT = 2;
  private static final int KIND_MASK = 7;

  /** A round this little before one's own is over. Any other is new. */
  private static final int PAST_ROUNDS = 256;

  /** What a packet is for. */
  public enum Kind {
    /** To a parent, from a sensor that has left it or forgotten it: wait no longer. */
    RELEASE,
    /** To a child that is taking long, to see whether it still acknowledges. */
    PING,
    /** For the query: to a neighbour whose round one has overheard, or to all for a new parent. */
    ASK,
    /** A copy of the query, to all. */
    QUERY,
    /**
     * The query to one's parent, which so learns of its child, while the others overhear it. An end
     * device leaves the query out.
     */
    JOIN,
    /** To one's parent: a part of the reply, or only whether more will come. */
    REPLY;

    private static final Kind[] ALL = values();
  }

  @SuppressWarnings("EnumOrdinal") // A kind's place is its code on the air, which a test pins.
  static Packet of(Kind kind, int round, int hops, byte[] body) {
    byte[] bytes = new byte[HEADER_BYTES + body.length];
    bytes[0] = (byte) (DISPATCH | (kind.ordinal() << KIND_AT));
    bytes[1] = (byte) round;
    bytes[2] = (byte) (round >> Byte.SIZE);
    bytes[3] = (byte) hops;
    bytes[4] = (byte) (hops >> Byte.SIZE);
    System.arraycopy(body, 0, bytes, HEADER_BYTES, body.length);
    return new Packet(bytes);
  }

  /** A packet for one's parent, which numbers them to drop a repeat. */
  static Packet upward(
      Kind kind, int round, int hops, int sequence, boolean wasOpen, boolean open, byte[] body) {
    Packet packet = of(kind, round, hops, body);
    packet.bytes[0] |= (byte) ((wasOpen ? WAS_OPEN : 0) | (open ? OPEN : 0));
    packet.bytes[5] = (byte) sequence;
    return packet;
  }

  /** This packet, which bears a query, with an appointment's bytes after that. */
  Packet timed(byte[] appointment) {
    byte[] longer = Arrays.copyOf(bytes, bytes.length + appointment.length);
    System.arraycopy(appointment, 0, longer, bytes.length, appointment.length);
    longer[0] |= TIMED;
    return new Packet(longer);
  }

  boolean isTimed() {
    return (bytes[0] & TIMED) != 0 && bearsQuery();
  }

  static int nextRound(int round) {
    return (round + 1) & 0xFFFF;
  }

  public Kind kind() {
    return Kind.ALL[(bytes[0] >> KIND_AT) & KIND_MASK];
  }

  public int round() {
    return word(1);
  }

  /** The sender's distance from the station, modulo 65,536. */
  public int hops() {
    return word(3);
  }

  /** Whether a mote in a round need not be woken for this, unless it is the destination. */
  public boolean isMutedIn(int mutedRound) {
    return round() == mutedRound && kind() != Kind.ASK;
  }

  int sequence() {
    return bytes[5] & 0xFF;
  }

  /** Whether the sender wants its parent to wait for more. */
  boolean open() {
    return (bytes[0] & OPEN) != 0;
  }

  /** What the sender's packet before this one said of that. */
  boolean wasOpen() {
    return (bytes[0] & WAS_OPEN) != 0 && !bearsQuery();
  }

  boolean bearsQuery() {
    return (kind() == Kind.QUERY || kind() == Kind.JOIN) && hasBody();
  }

  /** Whether it may be about a round that its sender is not in. */
  boolean isErrand() {
    return kind() == Kind.ASK || kind() == Kind.RELEASE;
  }

  boolean hasBody() {
    return bytes.length > HEADER_BYTES;
  }

  byte[] body() {
    return Arrays.copyOfRange(
        bytes, HEADER_BYTES, bytes.length - (isTimed() ? Appointment.BYTES : 0));
  }

  boolean isLaterThan(int ownRound) {
    return ownRound < 0 || ((ownRound - round()) & 0xFFFF) > PAST_ROUNDS;
  }

  private int word(int at) {
    return (bytes[at] & 0xFF) | ((bytes[at + 1] & 0xFF) << Byte.SIZE);
  }
}
