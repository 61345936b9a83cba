package org.rollcall.algorithm.builtin;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.AnonymousSearch;
import org.rollcall.algorithm.AnonymousSearch.Verdict;

/** Section 1.3: the naive way, against which the others are measured. */
public final class HeartbeatAlgorithm extends NamedAlgorithm implements Algorithm.Anonymous {
  public HeartbeatAlgorithm() {
    super("heartbeat", "asks one sensor a round; n rounds");
  }

  @Override
  public void run(AnonymousSearch search) {
    for (int number = 1; number <= search.sensors(); number++) {
      if (search.test(search.numbers(number, number)) != Verdict.PURE) {
        search.found(number);
      }
    }
  }
}
