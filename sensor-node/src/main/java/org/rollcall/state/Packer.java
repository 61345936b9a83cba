package org.rollcall.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes numbers and arrays into bytes for another JVM of the same version. */
public final class Packer {
  private ByteBuffer buffer = ByteBuffer.allocate(256);

  public void putInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  public void putLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  public void putDouble(double value) {
    room(Double.BYTES).putDouble(value);
  }

  public void putFlag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
  }

  public void putText(String value) {
    putBytes(value.getBytes(StandardCharsets.UTF_8));
  }

  public void putBytes(byte[] values) {
    array(values.length, 1).put(values);
  }

  public void putInts(int[] values) {
    array(values.length, Integer.BYTES).asIntBuffer().put(values);
  }

  public void putLongs(long[] values) {
    array(values.length, Long.BYTES).asLongBuffer().put(values);
  }

  public void putFloats(float[] values) {
    array(values.length, Float.BYTES).asFloatBuffer().put(values);
  }

  public void putDoubles(double[] values) {
    array(values.length, Double.BYTES).asDoubleBuffer().put(values);
  }

  public <T> void putList(List<T> values, Consumer<T> each) {
    putInt(values.size());
    values.forEach(each);
  }

  public byte[] bytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer array(int length, int bytesEach) {
    putInt(length);
    int size = Math.multiplyExact(length, bytesEach);
    int at = room(size).position();
    buffer.position(at + size);
    return buffer.slice(at, size);
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int needed = Math.addExact(buffer.position(), bytes);
      buffer = ByteBuffer.allocate(Math.max(needed, needed + needed / 2)).put(buffer.flip());
    }
    return buffer;
  }
}
