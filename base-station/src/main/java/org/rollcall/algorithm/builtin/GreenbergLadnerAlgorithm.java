package org.rollcall.algorithm.builtin;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.TernarySearch;

/** Section 4: spreads the roster over buckets and runs the binary tree on each. */
public final class GreenbergLadnerAlgorithm extends NamedAlgorithm implements Algorithm.Ternary {
  /** Greenberg and Ladner's recommendation. */
  public static final double SPREAD = 0.8;

  /** Hofri's split, which makes the binary tree's average smallest. */
  public static final double SPLIT = 0.4175;

  public GreenbergLadnerAlgorithm() {
    super(
        "greenberg-ladner",
        "spreads the sensors over buckets, then runs the binary tree on each; 2.13 d rounds");
  }

  @Override
  public void run(TernarySearch search) {
    for (Group bucket : BucketSpreading.spread(search, SPREAD)) {
      BinaryTreeAlgorithm.resolve(search, bucket, search.splitOr(SPLIT));
    }
  }
}
