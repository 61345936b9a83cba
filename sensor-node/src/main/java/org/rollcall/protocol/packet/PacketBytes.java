package org.rollcall.protocol.packet;

import java.util.Arrays;

/**
 * Reads or writes a payload from its start, lowest byte first. A {@code ByteBuffer} would do, but
 * the JIT takes several times as long over it. Beyond the end it throws {@link
 * IndexOutOfBoundsException}.
 */
final class PacketBytes {
  private final byte[] bytes;
  private int at;

  PacketBytes(byte[] bytes) {
    this.bytes = bytes;
  }

  byte get() {
    return bytes[at++];
  }

  int getShort() {
    return (get() & 0xFF) | (get() & 0xFF) << Byte.SIZE;
  }

  long getLong() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += Short.SIZE) {
      value |= (long) getShort() << shift;
    }
    return value;
  }

  /** Throws {@link ArithmeticException} for one of more than 8 bytes. */
  long getVarint() {
    long value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      byte next = get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new ArithmeticException("a varint of more than 8 bytes");
  }

  /** A varint that must fit an int. */
  int getSmall() {
    return Math.toIntExact(getVarint());
  }

  byte[] getRest() {
    return Arrays.copyOfRange(bytes, at, bytes.length);
  }

  PacketBytes put(int value) {
    bytes[at++] = (byte) value;
    return this;
  }

  PacketBytes put(byte[] more) {
    System.arraycopy(more, 0, bytes, at, more.length);
    at += more.length;
    return this;
  }

  PacketBytes putShort(int value) {
    return put(value).put(value >> Byte.SIZE);
  }

  PacketBytes putLong(long value) {
    for (int shift = 0; shift < Long.SIZE; shift += Short.SIZE) {
      putShort((int) (value >> shift));
    }
    return this;
  }

  PacketBytes putVarints(long... values) {
    for (long value : values) {
      long rest = value;
      for (; rest > 0x7F; rest >>>= 7) {
        put((int) rest | 0x80);
      }
      put((int) rest);
    }
    return this;
  }

  /** What has been written. */
  byte[] written() {
    return at == bytes.length ? bytes : Arrays.copyOf(bytes, at);
  }
}
