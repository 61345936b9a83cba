package org.rollcall.mote;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.SeededRandom;

/**
 * A mote's children in the open round: whom it waits for, and which packets it has had. Children
 * beyond the table share a Bloom filter. That may drop a new packet, which spoils the round, but it
 * never lets one pass twice.
 */
final class Children {
  static final int NOBODY = -1;

  private static final int FILTER_BITS = 8 * 1024;
  private static final int FILTER_HASHES = 12;

  /**
   * An entry is the child's address, whether it has repeated its join, whether it is open, and its
   * last sequence number.
   */
  private static final int ADDRESS_AT = 10;

  private static final int REPEATED = 1 << 9;
  private static final int OPEN = 1 << 8;
  private static final int SEQUENCE = OPEN - 1;

  private final long[] table;
  private int size;
  private int openInTable;
  private int openBeyond;
  private @Nullable BitSet filter;

  Children(int capacity) {
    table = new long[capacity];
  }

  void clear() {
    size = 0;
    openInTable = 0;
    openBeyond = 0;
    filter = null;
  }

  /** Notes a child's packet, and says whether it is new. */
  boolean admit(int child, Packet packet) {
    int slot = slotOf(child);
    if (slot == table.length) {
      return admitBeyond(child, packet);
    }
    if (slot == size) {
      table[size++] = 0;
    } else if ((table[slot] & SEQUENCE) == packet.sequence()) {
      return false;
    }
    openInTable += (packet.open() ? 1 : 0) - (isOpen(slot) ? 1 : 0);
    table[slot] = ((long) child << ADDRESS_AT) | (packet.open() ? OPEN : 0) | packet.sequence();
    return true;
  }

  /** Notes that a child in the table has sent its join again, and says whether that is news. */
  boolean noteRepeat(int child) {
    int slot = slotOf(child);
    if (slot >= size || (table[slot] & REPEATED) != 0) {
      return false;
    }
    table[slot] |= REPEATED;
    return true;
  }

  /** Waits no longer for a child. What it sends later still counts. */
  void release(int child) {
    int slot = slotOf(child);
    if (slot < size && isOpen(slot)) {
      table[slot] &= ~OPEN;
      openInTable--;
    }
  }

  /** Waits no longer for those beyond the table, who cannot be asked since they have no name. */
  void releaseUnnamed() {
    openBeyond = 0;
  }

  boolean anyOpen() {
    return openInTable > 0 || openBeyond > 0;
  }

  /** A child in the table that is still awaited, or {@link #NOBODY}. */
  int firstOpen() {
    for (int slot = 0; slot < size; slot++) {
      if (isOpen(slot)) {
        return (int) (table[slot] >> ADDRESS_AT);
      }
    }
    return NOBODY;
  }

  private boolean admitBeyond(int child, Packet packet) {
    if (filter == null) {
      filter = new BitSet(FILTER_BITS);
    }
    long key = SeededRandom.of(packet.round(), child, packet.sequence());
    boolean isNew = false;
    for (int hash = 0; hash < FILTER_HASHES; hash++) {
      int bit = SeededRandom.below(SeededRandom.of(key, hash), FILTER_BITS);
      isNew |= !filter.get(bit);
      filter.set(bit);
    }
    if (isNew) {
      openBeyond = Math.max(0, openBeyond + (packet.open() ? 1 : 0) - (packet.wasOpen() ? 1 : 0));
    }
    return isNew;
  }

  private boolean isOpen(int slot) {
    return (table[slot] & OPEN) != 0;
  }

  private int slotOf(int child) {
    int slot = 0;
    while (slot < size && table[slot] >> ADDRESS_AT != child) {
      slot++;
    }
    return slot;
  }
}
