package org.rollcall.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
  private final ByteBuffer buffer;

  public Unpacker(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  public int nextInt() {
    return buffer.getInt();
  }

  public long nextLong() {
    return buffer.getLong();
  }

  public double nextDouble() {
    return buffer.getDouble();
  }

  public boolean nextFlag() {
    return buffer.get() != 0;
  }

  public String nextText() {
    return new String(nextBytes(), StandardCharsets.UTF_8);
  }

  public byte[] nextBytes() {
    ByteBuffer source = array(1);
    byte[] values = new byte[source.remaining()];
    source.get(values);
    return values;
  }

  public int[] nextInts() {
    var source = array(Integer.BYTES).asIntBuffer();
    int[] values = new int[source.remaining()];
    source.get(values);
    return values;
  }

  public long[] nextLongs() {
    var source = array(Long.BYTES).asLongBuffer();
    long[] values = new long[source.remaining()];
    source.get(values);
    return values;
  }

  public float[] nextFloats() {
    var source = array(Float.BYTES).asFloatBuffer();
    float[] values = new float[source.remaining()];
    source.get(values);
    return values;
  }

  public double[] nextDoubles() {
    var source = array(Double.BYTES).asDoubleBuffer();
    double[] values = new double[source.remaining()];
    source.get(values);
    return values;
  }

  public <T> List<T> nextList(Supplier<T> each) {
    List<T> values = new ArrayList<>();
    for (int left = nextInt(); left > 0; left--) {
      values.add(each.get());
    }
    return values;
  }

  private ByteBuffer array(int bytesEach) {
    int size = Math.multiplyExact(nextInt(), bytesEach);
    ByteBuffer slice = buffer.slice(buffer.position(), size);
    buffer.position(buffer.position() + size);
    return slice;
  }
}
