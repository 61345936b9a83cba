package org.rollcall.algorithm.builtin;

import java.util.List;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.Search;

/** Section 4's first step: so many buckets that each holds about one silent sensor. */
final class BucketSpreading {
  private BucketSpreading() {}

  /** s times d, but at least one, and no more than would give each sensor its own. */
  static int buckets(Search search, double ownSpread, double silent) {
    long wanted = Math.round(search.spreadOr(ownSpread) * silent);
    return (int) Math.max(1, Math.min(search.sensors(), wanted));
  }

  /** The roster in random buckets, sized by the search's estimate. */
  static List<Group> spread(Search search, double ownSpread) {
    int buckets = buckets(search, ownSpread, search.estimate());
    return search.shuffled().parts(buckets);
  }
}
