package org.rollcall.algorithm.builtin;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.CountingSearch;
import org.rollcall.algorithm.Group;

/** Section 6: with exact counts, a group's second half is known from its first. */
public final class CountingAlgorithm extends NamedAlgorithm implements Algorithm.Counting {
  /** With {@link #SPLIT}, the paper's choice in section 6.1. */
  public static final double SPREAD = 0.58;

  public static final double SPLIT = 0.4715;

  public CountingAlgorithm() {
    super(
        "counting",
        "spreads the sensors over buckets and splits them by exact counts; 1.89 d rounds");
  }

  @Override
  public void run(CountingSearch search) {
    for (Group bucket : BucketSpreading.spread(search, SPREAD)) {
      resolve(search, bucket);
    }
  }

  /** Tests a group, finds all of its silent sensors and gives their count. */
  private static int resolve(CountingSearch search, Group group) {
    var count = search.test(group);
    count.lone().ifPresent(search::found);
    if (count.silent() >= 2) {
      identify(search, group, count.silent());
    }
    return count.silent();
  }

  /** Searches a group known to hold this many silent sensors, two or more. */
  private static void identify(CountingSearch search, Group group, int silent) {
    var halves = group.split(search.splitOr(SPLIT));
    int inSecond = silent - resolve(search, halves.first());
    search.expect(inSecond >= 0, "a half holds no more silent sensors than the whole");
    if (inSecond == 1) {
      resolve(search, halves.second()); // Only a test names it.
    } else if (inSecond >= 2) {
      identify(search, halves.second(), inSecond);
    }
  }
}
