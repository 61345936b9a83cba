package org.rollcall.mote;

/** The best few neighbours from whom a sensor has heard the open round's query. */
final class Candidates {
  static final int CAPACITY = 8;

  /** A neighbour overheard with this many children is passed over, so that a crowd forms levels. */
  private static final int CROWDED = 12;

  /** An entry is the neighbour's address, its hops, and how many were overheard joining it. */
  private static final int ADDRESS_AT = 32;

  private static final int HOPS_AT = 16;
  private static final int WORD = 0xFFFF;

  private final long[] table = new long[CAPACITY];
  private int size;

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean contains(int address) {
    return slotOf(address) < size;
  }

  void add(int address, int hops) {
    if (contains(address)) {
      return;
    }
    long entry = ((long) address << ADDRESS_AT) | ((long) hops << HOPS_AT);
    if (size < CAPACITY) {
      table[size++] = entry;
      return;
    }
    int worst = 0;
    for (int slot = 1; slot < size; slot++) {
      worst = better(table[worst], table[slot]) ? slot : worst;
    }
    if (better(entry, table[worst])) {
      table[worst] = entry;
    }
  }

  /** Someone else has joined this neighbour. */
  void noteChildOf(int address) {
    int slot = slotOf(address);
    if (slot < size && !crowded(table[slot])) {
      table[slot]++;
    }
  }

  /** The nearest to the station that is not crowded, and of those the first heard. */
  int bestAddress() {
    return address(best());
  }

  int bestHops() {
    return hops(best());
  }

  /** Drops a parent that has failed, and all who might be below a sensor of this rank. */
  void keepAlternatives(int failed, int ownHops, int ownAddress) {
    int kept = 0;
    for (int slot = 0; slot < size; slot++) {
      long entry = table[slot];
      if (address(entry) != failed
          && Rank.before(hops(entry), address(entry), ownHops, ownAddress)) {
        table[kept++] = entry;
      }
    }
    size = kept;
  }

  private long best() {
    long best = table[0];
    for (int slot = 1; slot < size; slot++) {
      best = better(table[slot], best) ? table[slot] : best;
    }
    return best;
  }

  private int slotOf(int address) {
    int slot = 0;
    while (slot < size && address(table[slot]) != address) {
      slot++;
    }
    return slot;
  }

  private static boolean better(long entry, long other) {
    return crowded(entry) == crowded(other)
        ? Rank.compareHops(hops(entry), hops(other)) < 0
        : crowded(other);
  }

  private static boolean crowded(long entry) {
    return (entry & WORD) >= CROWDED;
  }

  private static int address(long entry) {
    return (int) (entry >> ADDRESS_AT);
  }

  private static int hops(long entry) {
    return (int) (entry >> HOPS_AT) & WORD;
  }
}
