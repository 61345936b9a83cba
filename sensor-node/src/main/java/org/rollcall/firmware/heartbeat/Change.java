package org.rollcall.firmware.heartbeat;

/**
 * That a child has chosen a parent, or that the parent has lost it.
 *
 * @param pass the last 15 bits of the number of the pass in which it happened
 */
record Change(int child, int parent, boolean lost, int pass) {
  private static final int PASS_BITS = 0x7FFF;
  private static final int ADDRESS_BITS = 0xFF_FFFF;

  static Change of(int child, int parent, boolean lost, long pass) {
    return new Change(child, parent, lost, (int) (pass & PASS_BITS));
  }

  static Change unpack(long bits) {
    return of((int) (bits >>> 40), (int) (bits >>> 16) & ADDRESS_BITS, (bits & 0x8000) != 0, bits);
  }

  long pack() {
    return ((long) child << 40) | ((long) parent << 16) | (lost ? 0x8000 : 0) | pass;
  }

  /** The whole number of its pass, which is no later than the present one. */
  long passBefore(long present) {
    return present - ((present - pass) & PASS_BITS);
  }
}
