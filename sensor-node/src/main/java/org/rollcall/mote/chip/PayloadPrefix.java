package org.rollcall.mote.chip;

import org.rollcall.firmware.Mote;

/** The first bytes of the broadcasts that a mote does not want, as one number with their count. */
public final class PayloadPrefix {
  /** Drops nothing. */
  public static final long NONE = 0;

  public static final int MAX_BYTES = Long.BYTES - 1;

  private PayloadPrefix() {}

  public static long of(byte[] prefix) {
    return pack(prefix, prefix.length);
  }

  public static boolean drops(long prefix, int destination, byte[] payload) {
    int length = (byte) prefix;
    return prefix != NONE
        && destination == Mote.BROADCAST
        && payload.length >= length
        && pack(payload, length) == prefix;
  }

  private static long pack(byte[] bytes, int length) {
    long packed = length;
    for (int at = 0; at < length; at++) {
      packed |= (bytes[at] & 0xFFL) << (Byte.SIZE * (at + 1));
    }
    return packed;
  }
}
