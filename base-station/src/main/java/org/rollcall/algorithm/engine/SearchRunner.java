package org.rollcall.algorithm.engine;

import java.util.OptionalInt;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.AnonymousSearch;
import org.rollcall.algorithm.CountingSearch;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.TernarySearch;
import org.rollcall.protocol.ReplyAggregate;

/** Runs an algorithm on a testbed, showing it only the results that its kind may see. */
public final class SearchRunner {
  private SearchRunner() {}

  /**
   * Blocks until the algorithm is done. Whatever the testbed throws passes through.
   *
   * @throws ContradictionException if the answers cannot all be true of one set of silent sensors
   */
  public static void run(
      Algorithm algorithm, AlgorithmSettings tuning, long seed, SearchTestbed testbed) {
    if (testbed.sensors() == 0) {
      return;
    }
    if (algorithm instanceof Algorithm.Anonymous anonymous) {
      anonymous.run(new AnonymousTests(tuning, seed, testbed));
    } else if (algorithm instanceof Algorithm.Ternary ternary) {
      ternary.run(new TernaryTests(tuning, seed, testbed));
    } else if (algorithm instanceof Algorithm.Counting counting) {
      counting.run(new CountingTests(tuning, seed, testbed));
    } else {
      ((Algorithm.Decoding) algorithm).run(new DecodingQueries(tuning, seed, testbed));
    }
  }

  private static final class AnonymousTests extends AbstractSearch implements AnonymousSearch {
    AnonymousTests(AlgorithmSettings tuning, long seed, SearchTestbed testbed) {
      super(tuning, seed, testbed);
    }

    @Override
    public Verdict test(Group... groups) {
      return verdict(KeyRangeGroup.union(groups));
    }
  }

  private static final class TernaryTests extends AbstractSearch implements TernarySearch {
    TernaryTests(AlgorithmSettings tuning, long seed, SearchTestbed testbed) {
      super(tuning, seed, testbed);
    }

    @Override
    public Result test(Group group) {
      KeyRangeGroup span = KeyRangeGroup.of(group);
      long sum = testbed.test(span.selection(), new ReplyAggregate.LargeIdSum())[0];
      if (sum == 0) {
        return new Pure();
      }
      long number = sum - 2L * sensors();
      return number > sensors() ? new Impure() : new Tainted(checkedSensor(span, number));
    }
  }

  private static final class CountingTests extends AbstractSearch implements CountingSearch {
    CountingTests(AlgorithmSettings tuning, long seed, SearchTestbed testbed) {
      super(tuning, seed, testbed);
    }

    @Override
    public Count test(Group group) {
      KeyRangeGroup span = KeyRangeGroup.of(group);
      long[] lanes = testbed.test(span.selection(), new ReplyAggregate.CountAndSum());
      int silent = checkedCount(span, lanes[0]);
      return new Count(
          silent,
          silent == 1 ? OptionalInt.of(checkedSensor(span, lanes[1])) : OptionalInt.empty());
    }
  }
}
