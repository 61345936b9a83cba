package org.rollcall.protocol;

/** The keys from {@code from} up to, but not including, {@code to}. */
public record KeyRange(long from, long to) {
  public KeyRange {
    if (from < 0 || to < from) {
      throw new IllegalArgumentException("not a range of keys: " + from + " to " + to);
    }
  }

  public long size() {
    return to - from;
  }

  public boolean contains(long key) {
    return from <= key && key < to;
  }
}
