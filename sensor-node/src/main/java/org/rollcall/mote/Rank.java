package org.rollcall.mote;

/**
 * The order of a round's tree: by hops, then by address. A parent always ranks before its child.
 */
final class Rank {
  private Rank() {}

  /** Hops wrap at 65,536, and neighbours never differ by half of that. */
  static int compareHops(int hops, int otherHops) {
    return (short) (hops - otherHops);
  }

  static boolean before(int hops, int address, int otherHops, int otherAddress) {
    int order = compareHops(hops, otherHops);
    return order < 0 || (order == 0 && address < otherAddress);
  }
}
