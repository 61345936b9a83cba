package org.rollcall.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of sensors in constant space: those whose key under {@code salt} lies in one of at most
 * three disjoint ranges, and who fall in the hash bucket if there is one.
 */
public record SensorSelection(int salt, List<KeyRange> ranges, @Nullable HashBucket bucket) {
  /** The anonymous algorithm tests unions of three ranges; nothing needs more. */
  public static final int MAX_RANGES = 3;

  /** No sensor at all, for a round that only takes attendance. */
  public static final SensorSelection NOBODY =
      new SensorSelection(KeyedPermutation.PLAIN, List.of(), null);

  public SensorSelection {
    if (ranges.size() > MAX_RANGES) {
      throw new IllegalArgumentException("a query holds at most " + MAX_RANGES + " ranges");
    }
    ranges = List.copyOf(ranges);
  }

  /** The sensors numbered {@code first} to {@code last}, both included. */
  public static SensorSelection numbers(int first, int last) {
    return new SensorSelection(
        KeyedPermutation.PLAIN, List.of(new KeyRange(first - 1L, last)), null);
  }

  /** How many places it spans. */
  public int places() {
    long places = 0;
    for (int i = 0; i < ranges.size(); i++) {
      places += ranges.get(i).size();
    }
    return (int) places;
  }

  /** Whether it is the whole roster in order of number. */
  public boolean isRoster(int sensors) {
    return salt == KeyedPermutation.PLAIN
        && bucket == null
        && ranges.size() == 1
        && places() == sensors;
  }

  /** No sensor, but in this order and hash bucket. */
  public SensorSelection emptied() {
    return new SensorSelection(salt, List.of(), bucket);
  }

  /** A sensor's place among the selected keys, counted from 0, or -1 if it is not selected. */
  public int placeOf(int sensors, int number) {
    if (ranges.isEmpty() || (bucket != null && !bucket.contains(number))) {
      return -1;
    }
    int key = KeyedPermutation.key(salt, sensors, number);
    long before = 0;
    for (int i = 0; i < ranges.size(); i++) {
      KeyRange range = ranges.get(i);
      if (range.contains(key)) {
        return (int) (before + key - range.from());
      }
      before += range.size();
    }
    return -1;
  }

  public boolean contains(int sensors, int number) {
    return placeOf(sensors, number) >= 0;
  }

  /** Visits every selected sensor in key order, in time proportional to the ranges' size. */
  public void forEach(int sensors, Visitor visitor) {
    int place = 0;
    for (KeyRange range : ranges) {
      for (int key = (int) range.from(); key < range.to(); key++) {
        int number = KeyedPermutation.number(salt, sensors, key);
        if (bucket == null || bucket.contains(number)) {
          visitor.visit(number, place);
        }
        place++;
      }
    }
  }

  /** Takes a selected sensor and its place among the selected keys. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int number, int place);
  }
}
