package org.rollcall.algorithm.builtin;

import java.util.List;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.Search;
import org.rollcall.algorithm.TernarySearch;
import org.rollcall.algorithm.TernarySearch.Impure;
import org.rollcall.algorithm.TernarySearch.Pure;
import org.rollcall.algorithm.TernarySearch.Result;
import org.rollcall.algorithm.TernarySearch.Tainted;

/** Sections 4 and 4.3: searches buckets, and leaves what it knows nothing of to a later pass. */
public final class DeferralAlgorithm extends NamedAlgorithm implements Algorithm.Ternary {
  /** With {@link #SPLIT}, the paper's choice in section 4.1. */
  public static final double SPREAD = 0.8;

  public static final double SPLIT = 0.479;

  /** Section 4.3's m = 2d, on which its bound with high probability rests. */
  public static final double HASHED_SPREAD = 2;

  private final boolean hashed;

  private DeferralAlgorithm(boolean hashed, String name, String description) {
    super(name, description);
    this.hashed = hashed;
  }

  /** Section 4: the buckets are cut from a random order. */
  public static DeferralAlgorithm shuffled() {
    return new DeferralAlgorithm(
        false,
        "deferral",
        "spreads the sensors over buckets and puts off unpromising halves; 2.05 d rounds");
  }

  /** Section 4.3: the buckets come from a four-wise independent hash. */
  public static DeferralAlgorithm hashed() {
    return new DeferralAlgorithm(
        true,
        "deferral-hashed",
        "deferral on 2 d buckets of a four-wise independent hash; 2.64 d rounds");
  }

  @Override
  public void run(TernarySearch search) {
    double remaining = search.estimate();
    while (true) {
      int foundBefore = search.foundSoFar();
      double deferredShare = pass(search, buckets(search, remaining));
      if (deferredShare == 0) {
        return;
      }
      int found = search.foundSoFar() - foundBefore;
      search.expect(found > 0, "a pass that defers finds a sensor");
      search.nextPass();
      remaining = remaining(search.estimate() - search.foundSoFar(), found, deferredShare);
    }
  }

  private List<Group> buckets(Search search, double silent) {
    return hashed
        ? search.hashed(BucketSpreading.buckets(search, HASHED_SPREAD, silent))
        : search.shuffled().parts(BucketSpreading.buckets(search, SPREAD, silent));
  }

  /** Searches every bucket, and gives the share of all places that it deferred. */
  private static double pass(TernarySearch search, List<Group> buckets) {
    double share = 0;
    for (Group bucket : buckets) {
      share += (double) resolve(search, bucket) / bucket.size();
    }
    return share / buckets.size();
  }

  /** Tests a group and searches it if it is impure. Gives the number of places deferred. */
  private static long resolve(TernarySearch search, Group group) {
    return test(search, group) instanceof Impure ? bucketSearch(search, group) : 0;
  }

  /** Searches a group known to hold two or more silent sensors. Gives the places deferred. */
  private static long bucketSearch(TernarySearch search, Group group) {
    var halves = group.split(search.splitOr(SPLIT));
    Result first = test(search, halves.first());
    if (first instanceof Pure) {
      return bucketSearch(search, halves.second());
    }
    if (first instanceof Tainted) {
      return resolve(search, halves.second());
    }
    // Nothing is known of the second half, so a later pass tests it more cheaply. Deferring it
    // before the search of the first lets the flag ride on that search's next query.
    search.defer(halves.second());
    return halves.second().size() + bucketSearch(search, halves.first());
  }

  private static Result test(TernarySearch search, Group group) {
    Result result = search.test(group);
    if (result instanceof Tainted tainted) {
      search.found(tainted.sensor());
    }
    return result;
  }

  /**
   * The silent sensors left for the next pass. The estimate less those found is exact if the
   * estimate was, so it stands while it is within chance of what the pass saw: that the deferred
   * places are as thick with silent sensors as the searched ones.
   */
  private static double remaining(int claimed, int found, double deferredShare) {
    double seen = found * deferredShare / Math.max(1 - deferredShare, Double.MIN_NORMAL);
    boolean plausible = claimed >= 0 && Math.abs(claimed - seen) <= 3 * Math.sqrt(seen + 1);
    // A handful of finds is thin evidence for thousands more. A small pass gathers better.
    return plausible ? claimed : Math.min(seen, 3.0 * found * found);
  }
}
