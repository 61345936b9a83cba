package org.rollcall.firmware.rollcall;

import java.util.Arrays;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.packet.Packet;

/**
 * The last packet of each child, so that one that comes twice counts once. An entry is four bytes.
 * A full table forgets the child that it has not heard for longest. If that child does repeat a
 * packet, the attendance matches no list, and the station asks again.
 */
final class DuplicateFilter {
  /** What fits a sensor's memory beside its reply. */
  static final int OF_A_SENSOR = 384;

  enum Verdict {
    NEW,
    /** It is no news, or it takes back a join. */
    REPEATED,
    /** A join has come again for the first time, which shows that an acknowledgement was lost. */
    JOIN_REPEATED
  }

  // An entry, from the lowest bit: the sequence number, two marks, and the address.
  private static final int OPEN = 1 << 6;
  private static final int REPEAT_SEEN = 1 << 7;
  private static final int ADDRESS_AT = 8;

  private final int capacity;

  /** The latest comes last. The array grows on demand only to spare the emulator's own memory. */
  private int[] entries = {};

  private int size;
  private int open;

  DuplicateFilter(Mote mote) {
    capacity = mote.isWired(mote.address()) ? mote.sensors() : OF_A_SENSOR;
  }

  Verdict note(int child, int sequence, boolean isOpen) {
    int at = size - 1;
    while (at >= 0 && entries[at] >>> ADDRESS_AT != child) {
      at--;
    }
    if (sequence == Packet.Uplink.JOIN && !isOpen) {
      if (at >= 0) {
        remove(at);
      }
      return Verdict.REPEATED;
    }
    if (at >= 0 && (entries[at] & Packet.Uplink.LAST_SEQUENCE) == sequence) {
      boolean first = sequence == Packet.Uplink.JOIN && (entries[at] & REPEAT_SEEN) == 0;
      entries[at] |= REPEAT_SEEN;
      return first ? Verdict.JOIN_REPEATED : Verdict.REPEATED;
    }
    if (at >= 0 || size == capacity) {
      remove(Math.max(0, at));
    } else if (size == entries.length) {
      entries = Arrays.copyOf(entries, Math.min(capacity, 2 * size + 2));
    }
    entries[size++] = child << ADDRESS_AT | sequence | (isOpen ? OPEN : 0);
    open += isOpen ? 1 : 0;
    return Verdict.NEW;
  }

  /** The children that have said that more is to come. */
  int open() {
    return open;
  }

  /** The children that have said that they are done. */
  int closed() {
    return size - open;
  }

  private void remove(int at) {
    open -= (entries[at] & OPEN) == 0 ? 0 : 1;
    System.arraycopy(entries, at + 1, entries, at, --size - at);
  }
}
