package org.rollcall.firmware.heartbeat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What a frame carries, and its bytes. The first byte holds the kind and the flags. */
sealed interface Message {
  /** The most changes in a frame. They fit the shortest payload, of 104 bytes. */
  int MOST_CHANGES = 11;

  /** The most notes, likewise. */
  int MOST_NOTES = 15;

  byte[] encode();

  /** A sensor without a parent asks for a repair. */
  record Knock() implements Message {
    @Override
    public byte[] encode() {
      return new byte[1];
    }
  }

  /**
   * From a child to its parent.
   *
   * @param micros the station's time at the start of the frame
   * @param slot {@link Note#NO_SLOT} asks to join
   * @param first how many changes the child has sent before these, in this pass
   */
  record KeepAlive(int flags, long micros, int level, int slot, int first, List<Change> changes)
      implements Message {

    /** Another frame follows. */
    static final int FOLLOWS = 4;

    /** Someone here or below needs more passes. */
    static final int WANTS_REPAIR = 8;

    /** The child listens for a knock after this frame. */
    static final int LISTENS = 16;

    /** The child asks for copies of the beacon. */
    static final int LOSSY = 32;

    boolean has(int flag) {
      return (flags & flag) != 0;
    }

    @Override
    public byte[] encode() {
      ByteBuffer bytes = ByteBuffer.allocate(13 + 8 * changes.size());
      header(bytes, flags | 1, micros, level).putShort((short) slot).put((byte) first);
      changes.forEach(change -> bytes.putLong(change.pack()));
      return bytes.array();
    }
  }

  /**
   * From a parent to all.
   *
   * @param generation changes whenever the sender joins anew, which its children must then do too
   */
  record Beacon(int flags, long micros, int level, byte generation, List<Note> notes)
      implements Message {
    /** Another pass follows at once, in which the sender takes new children. */
    static final int REPAIR = 4;

    /** The station misses someone, so relays are to listen for knocks. */
    static final int MISSING = 8;

    /** The beacon has come all the way from the station in this pass, and so has the time. */
    static final int EXACT = 16;

    /** The sender has lost its own parent. */
    static final int ORPHAN = 32;

    /** The sender has no room for another child. */
    static final int FULL = 64;

    boolean has(int flag) {
      return (flags & flag) != 0;
    }

    @Override
    public byte[] encode() {
      ByteBuffer bytes = ByteBuffer.allocate(11 + 6 * notes.size());
      header(bytes, flags | 2, micros, level).put(generation);
      for (Note note : notes) {
        bytes.putInt((note.child << 8) | note.taken).putShort((short) note.slot);
      }
      return bytes.array();
    }
  }

  /**
   * What a beacon tells one child. A radio acknowledges even what its firmware has no room for.
   *
   * @param taken how many of the child's changes the parent has taken over in this pass
   */
  record Note(int child, int slot, int taken) {
    /** The slot of a sensor that is not a child. */
    static final int NO_SLOT = -1;
  }

  static Message decode(byte[] payload) {
    ByteBuffer bytes = ByteBuffer.wrap(payload);
    if (payload.length == 1) {
      return new Knock();
    }
    long head = bytes.getLong();
    int flags = (int) (head >>> 56) & ~3;
    long micros = (head << 8) >> 8;
    int level = bytes.getShort();
    if ((payload[0] & 1) != 0) {
      int slot = bytes.getShort();
      int first = bytes.get();
      List<Change> changes = new ArrayList<>();
      while (bytes.hasRemaining()) {
        changes.add(Change.unpack(bytes.getLong()));
      }
      return new KeepAlive(flags, micros, level, slot, first, changes);
    }
    byte generation = bytes.get();
    List<Note> notes = new ArrayList<>();
    while (bytes.hasRemaining()) {
      int word = bytes.getInt();
      notes.add(new Note(word >>> 8, bytes.getShort(), word & 0xFF));
    }
    return new Beacon(flags, micros, level, generation, notes);
  }

  private static ByteBuffer header(ByteBuffer bytes, int flags, long micros, int level) {
    return bytes.putLong(((long) flags << 56) | ((micros << 8) >>> 8)).putShort((short) level);
  }
}
