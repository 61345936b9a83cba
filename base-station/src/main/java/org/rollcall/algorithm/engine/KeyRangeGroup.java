package org.rollcall.algorithm.engine;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Group;
import org.rollcall.protocol.HashBucket;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.SensorSelection;

/** The one kind of group: a range of keys under a salt, perhaps within one hash bucket. */
record KeyRangeGroup(int sensors, int salt, @Nullable HashBucket bucket, KeyRange keys)
    implements Group {
  static KeyRangeGroup of(Group group) {
    if (group instanceof KeyRangeGroup span) {
      return span;
    }
    throw new IllegalArgumentException("a group must come from the search or from another group");
  }

  /** The selection of disjoint groups of one order. */
  static SensorSelection union(Group... groups) {
    KeyRangeGroup first = of(groups[0]);
    List<KeyRange> ranges = new ArrayList<>(groups.length);
    for (Group group : groups) {
      KeyRangeGroup span = of(group);
      if (span.salt != first.salt
          || !Objects.equals(span.bucket, first.bucket)
          || ranges.stream().anyMatch(span::overlaps)) {
        throw new IllegalArgumentException("the groups of a test must be disjoint, of one order");
      }
      ranges.add(span.keys);
    }
    return new SensorSelection(first.salt, ranges, first.bucket);
  }

  /** A list that makes each group when asked, as there may be one for every sensor. */
  static List<Group> listOf(int size, IntFunction<Group> group) {
    return new AbstractList<>() {
      @Override
      public Group get(int index) {
        return group.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  SensorSelection selection() {
    return new SensorSelection(salt, List.of(keys), bucket);
  }

  @Override
  public long size() {
    return keys.size();
  }

  @Override
  public int firstSensor() {
    return sensorAt(0);
  }

  int sensorAt(int place) {
    if (keys.from() + place >= sensors) {
      throw new IllegalStateException("where devices toss their own coins, no place has a name");
    }
    return KeyedPermutation.number(salt, sensors, (int) keys.from() + place);
  }

  @Override
  public Halves split(double share) {
    if (size() < 2) {
      throw new ContradictionException("a group to be split holds two sensors or more");
    }
    long cut = Math.max(1, Math.min(size() - 1, Math.round(share * size())));
    return new Halves(slice(0, cut), slice(cut, size()));
  }

  @Override
  public List<Group> parts(int count) {
    int parts = (int) Math.min(Math.max(1, count), size());
    return listOf(parts, part -> slice(edge(part, parts), edge(part + 1, parts)));
  }

  /** size * part / parts, which would overflow if computed so. */
  private long edge(int part, int parts) {
    return size() / parts * part + size() % parts * part / parts;
  }

  KeyRangeGroup slice(long from, long to) {
    return new KeyRangeGroup(
        sensors, salt, bucket, new KeyRange(keys.from() + from, keys.from() + to));
  }

  private boolean overlaps(KeyRange other) {
    return keys.from() < other.to() && other.from() < keys.to();
  }
}
