package org.rollcall.algorithm.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rollcall.protocol.HashBucket;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SearchFlags;
import org.rollcall.protocol.SensorSelection;

/**
 * A testbed that knows who is silent and answers from memory. It keeps only the silent sensors,
 * sorted in the order last asked about, so a test costs time for those it holds and not for n.
 */
public final class InMemoryOracle implements SearchTestbed {
  private final int sensors;
  private final int payloadBytes;
  private final Set<Integer> found = new HashSet<>();
  private final Map<Integer, SearchFlags> standings = new HashMap<>();
  private Index index;
  private SensorSelection lastAsked = SensorSelection.NOBODY;
  private boolean estimating;
  private int estimateRounds;
  private int searchRounds;

  public InMemoryOracle(int sensors, int[] silentNumbers, int payloadBytes) {
    this.sensors = sensors;
    this.payloadBytes = payloadBytes;
    index = sort(Arrays.stream(silentNumbers).distinct(), SensorSelection.NOBODY);
  }

  @Override
  public int sensors() {
    return sensors;
  }

  @Override
  public int payloadBytes() {
    return payloadBytes;
  }

  @Override
  public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
    if (estimating) {
      estimateRounds++;
    } else {
      searchRounds++;
    }
    long[] lanes = new long[aggregate.lanes()];
    forEachSilent(selection, (number, place) -> aggregate.add(lanes, sensors, number, place));
    return lanes;
  }

  @Override
  public void defer(SensorSelection selection) {
    forEachSilent(
        selection, (number, place) -> standings.put(number, standingOf(number).deferred()));
  }

  @Override
  public void nextPass() {
    IntStream staying =
        Arrays.stream(index.numbers())
            .filter(number -> standingOf(number).afterPass() != SearchFlags.REMOVED);
    index = sort(staying, index.order());
    standings.clear();
  }

  @Override
  public void found(int number) {
    found.add(number);
  }

  @Override
  public void estimating(boolean estimating) {
    this.estimating = estimating;
  }

  /** The sensors that the algorithm has named, in order of number. */
  public int[] foundNumbers() {
    return found.stream().mapToInt(number -> number).sorted().toArray();
  }

  public int estimateRounds() {
    return estimateRounds;
  }

  public int searchRounds() {
    return searchRounds;
  }

  private SearchFlags standingOf(int number) {
    return standings.getOrDefault(number, SearchFlags.ACTIVE);
  }

  private void forEachSilent(SensorSelection selection, SensorSelection.Visitor visitor) {
    SensorSelection before = lastAsked;
    lastAsked = selection;
    if (!sameOrder(index.order(), selection)) {
      if (!sameOrder(before, selection)) {
        scan(selection, visitor); // An estimator asks only once in each order.
        return;
      }
      index = sort(Arrays.stream(index.numbers()), selection);
    }
    HashBucket bucket = selection.bucket();
    long base = bucket == null ? 0 : (long) bucket.index() << Integer.SIZE;
    long[] ranks = index.ranks();
    long placesBefore = 0;
    for (KeyRange range : selection.ranges()) {
      int hit = Arrays.binarySearch(ranks, base + range.from());
      int at = hit < 0 ? -hit - 1 : hit;
      for (; at < ranks.length && ranks[at] < base + range.to(); at++) {
        visitor.visit(index.numbers()[at], (int) (placesBefore + ranks[at] - base - range.from()));
      }
      placesBefore += range.size();
    }
  }

  private void scan(SensorSelection selection, SensorSelection.Visitor visitor) {
    for (int number : index.numbers()) {
      int place = selection.placeOf(sensors, number);
      if (place >= 0) {
        visitor.visit(number, place);
      }
    }
  }

  private Index sort(IntStream silent, SensorSelection order) {
    long[] ranks = silent.mapToLong(number -> rank(order, number)).toArray();
    Arrays.sort(ranks);
    int[] numbers = new int[ranks.length];
    Arrays.setAll(numbers, at -> KeyedPermutation.number(order.salt(), sensors, (int) ranks[at]));
    return new Index(order, ranks, numbers);
  }

  /** The hash bucket above the key, so that every selection is a few runs of ranks. */
  private long rank(SensorSelection order, int number) {
    HashBucket bucket = order.bucket();
    long high = bucket == null ? 0 : bucket.indexOf(number);
    return (high << Integer.SIZE) + KeyedPermutation.key(order.salt(), sensors, number);
  }

  private static boolean sameOrder(SensorSelection first, SensorSelection second) {
    return first.salt() == second.salt() && hashOf(first).equals(hashOf(second));
  }

  private static Optional<HashBucket> hashOf(SensorSelection selection) {
    return Optional.ofNullable(selection.bucket())
        .map(h -> new HashBucket(h.a3(), h.a2(), h.a1(), h.b(), h.prime(), h.buckets(), 0));
  }

  /** The silent sensors that are not removed, sorted by rank in one order. */
  private record Index(SensorSelection order, long[] ranks, int[] numbers) {}
}
