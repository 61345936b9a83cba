package org.rollcall.algorithm.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.rollcall.algorithm.AnonymousSearch.Verdict;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.Search;
import org.rollcall.protocol.HashBucket;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.protocol.SensorSelection;

/** All of a search but its tests: the groups, the passes, the estimate and the sensors found. */
abstract class AbstractSearch implements Search {
  final SearchTestbed testbed;
  final AlgorithmSettings tuning;
  private final long seed;
  private final BitSet found = new BitSet();
  private int foundCount;
  private long draws;
  private OptionalInt estimate = OptionalInt.empty();

  AbstractSearch(AlgorithmSettings tuning, long seed, SearchTestbed testbed) {
    this.testbed = testbed;
    this.tuning = tuning;
    this.seed = SeededRandom.stream(seed, "search");
  }

  @Override
  public int sensors() {
    return testbed.sensors();
  }

  @Override
  public Group numbers(int first, int last) {
    if (first < 1 || last < first || last > sensors()) {
      throw new IllegalArgumentException("no such sensors: " + first + " to " + last);
    }
    return new KeyRangeGroup(
        sensors(), KeyedPermutation.PLAIN, null, new KeyRange(first - 1L, last));
  }

  @Override
  public KeyRangeGroup shuffled() {
    int salt = (int) draw() | 1; // Never the plain order.
    return new KeyRangeGroup(sensors(), salt, null, new KeyRange(0, testbed.shuffledKeys()));
  }

  @Override
  public List<Group> hashed(int buckets) {
    int count = Math.max(1, Math.min(sensors(), buckets));
    int prime = PrimeField.above(sensors()).prime();
    int a3 = 1 + SeededRandom.below(draw(), prime - 1);
    int a2 = 1 + SeededRandom.below(draw(), prime - 1);
    int a1 = 1 + SeededRandom.below(draw(), prime - 1);
    int b = SeededRandom.below(draw(), prime);
    KeyRangeGroup order = shuffled();
    return KeyRangeGroup.listOf(
        count,
        index -> {
          var bucket = new HashBucket(a3, a2, a1, b, prime, count, index);
          return new KeyRangeGroup(sensors(), order.salt(), bucket, order.keys());
        });
  }

  @Override
  public int estimate() {
    if (estimate.isEmpty()) {
      testbed.estimating(true);
      long silent = Math.round(SilentCountEstimators.estimate(tuning.estimate(), this));
      testbed.estimating(false);
      estimate = OptionalInt.of((int) Math.max(0, Math.min(sensors(), silent)));
    }
    return estimate.getAsInt();
  }

  @Override
  public double splitOr(double own) {
    return Objects.requireNonNullElse(tuning.split(), own);
  }

  @Override
  public double spreadOr(double own) {
    return Objects.requireNonNullElse(tuning.spread(), own);
  }

  @Override
  public void defer(Group group) {
    testbed.defer(KeyRangeGroup.of(group).selection());
  }

  @Override
  public void nextPass() {
    testbed.nextPass();
  }

  @Override
  public void found(int number) {
    expect(1 <= number && number <= sensors(), "a silent sensor is on the roster");
    if (!found.get(number)) {
      found.set(number);
      foundCount++;
      testbed.found(number);
    }
  }

  @Override
  public int foundSoFar() {
    return foundCount;
  }

  @Override
  public void expect(boolean consistent, String what) {
    if (!consistent) {
      throw new ContradictionException(what);
    }
  }

  /** Spends a round on counting the silent sensors of a selection. */
  long count(SensorSelection selection) {
    return testbed.test(selection, new ReplyAggregate.Count())[0];
  }

  Verdict verdict(SensorSelection selection) {
    long silent = count(selection);
    return silent == 0 ? Verdict.PURE : silent == 1 ? Verdict.TAINTED : Verdict.IMPURE;
  }

  /** A count from a reply, once it is known to be possible. */
  int checkedCount(KeyRangeGroup span, long silent) {
    expect(0 <= silent && silent <= span.size(), "a group's silent sensors fit in it");
    return (int) silent;
  }

  /** A sensor's number from a reply, once it is known to be possible. */
  int checkedSensor(KeyRangeGroup span, long number) {
    expect(
        1 <= number && number <= sensors() && testbed.mayHold(span.selection(), (int) number),
        "a sensor that a test names is in the tested group");
    return (int) number;
  }

  private long draw() {
    return SeededRandom.of(seed, draws++);
  }
}
