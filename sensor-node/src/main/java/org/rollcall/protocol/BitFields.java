package org.rollcall.protocol;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Unsigned fields of up to 56 bits, packed into a frame with the lowest bit first. */
public final class BitFields {
  /** Eight bytes of a frame, from any index. */
  static final VarHandle AS_LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private BitFields() {}

  /** The width of a field that holds 0 to {@code max}. */
  public static int toHold(long max) {
    return Long.SIZE - Long.numberOfLeadingZeros(max);
  }

  public static long get(byte[] frame, int offset, int width) {
    byte[] bytes = padded(frame);
    int at = Math.min(offset >> 3, bytes.length - Long.BYTES);
    return ((long) AS_LONG.get(bytes, at) >>> (offset - at * Byte.SIZE)) & ((1L << width) - 1);
  }

  /** Stores the low {@code width} bits of a value. */
  public static void put(byte[] frame, int offset, int width, long value) {
    byte[] bytes = padded(frame);
    int at = Math.min(offset >> 3, bytes.length - Long.BYTES);
    int shift = offset - at * Byte.SIZE;
    long mask = ((1L << width) - 1) << shift;
    AS_LONG.set(bytes, at, ((long) AS_LONG.get(bytes, at) & ~mask) | ((value << shift) & mask));
    if (frame.length < Long.BYTES) {
      System.arraycopy(bytes, 0, frame, 0, frame.length);
    }
  }

  private static byte[] padded(byte[] frame) {
    return frame.length < Long.BYTES ? Arrays.copyOf(frame, Long.BYTES) : frame;
  }
}
