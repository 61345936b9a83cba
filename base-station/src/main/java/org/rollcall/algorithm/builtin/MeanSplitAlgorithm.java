package org.rollcall.algorithm.builtin;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.DecodingSearch;
import org.rollcall.algorithm.DecodingSearch.Tally;

/**
 * Cuts a range at the mean number of its silent sensors, which leaves at least one on each side.
 * The upper side follows by subtraction, so each round after the first separates one more.
 */
public final class MeanSplitAlgorithm extends NamedAlgorithm implements Algorithm.Decoding {
  public MeanSplitAlgorithm() {
    super(
        "mean-split",
        "cuts each range at the mean number of its silent sensors; exactly max(1, d) rounds");
  }

  @Override
  public void run(DecodingSearch search) {
    Tally all = search.tally(search.roster());
    if (all.silent() > 0) {
      separate(search, 1, search.sensors(), all);
    }
  }

  private static void separate(DecodingSearch search, int first, int last, Tally tally) {
    search.expect(tally.silent() > 0, "each side of the mean holds a silent sensor");
    long mean = tally.sum() / tally.silent();
    search.expect(first <= mean && mean <= last, "the mean lies in its range");
    if (tally.silent() == 1) {
      search.found((int) mean);
      return;
    }
    search.expect(mean < last, "the mean of several lies below the largest");
    Tally lower = search.tally(search.numbers(first, (int) mean));
    Tally upper = new Tally(tally.silent() - lower.silent(), tally.sum() - lower.sum());
    separate(search, first, (int) mean, lower);
    separate(search, (int) mean + 1, last, upper);
  }
}
