package org.rollcall.protocol;

/** Unsigned fields of up to 56 bits, packed into a frame with the lowest bit first. */
public final class Bits {
  private Bits() {}

  /** The width of a field that holds 0 to {@code max}. */
  public static int toHold(long max) {
    return Long.SIZE - Long.numberOfLeadingZeros(max);
  }

  public static long get(byte[] frame, int offset, int width) {
    long window = 0;
    for (int at = (offset + width - 1) >> 3; at >= offset >> 3; at--) {
      window = (window << 8) | (frame[at] & 0xFF);
    }
    return (window >>> (offset & 7)) & ((1L << width) - 1);
  }

  /** Stores the low {@code width} bits of a value. */
  public static void put(byte[] frame, int offset, int width, long value) {
    long mask = ((1L << width) - 1) << (offset & 7);
    long window = (value << (offset & 7)) & mask;
    for (int at = offset >> 3; mask != 0; at++) {
      frame[at] = (byte) ((frame[at] & ~mask) | window);
      mask >>>= 8;
      window >>>= 8;
    }
  }
}
