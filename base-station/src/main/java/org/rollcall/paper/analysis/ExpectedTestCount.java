package org.rollcall.paper.analysis;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The expected tests per silent sensor of an algorithm that spreads, as d grows large. */
public enum ExpectedTestCount {
  GREENBERG_LADNER(SearchRecurrence.BINARY_TREE),
  DEFERRAL(SearchRecurrence.DEFERRAL),
  COUNTING(SearchRecurrence.COUNTING);

  /** Buckets fuller than all but this share are left out of the sums. */
  private static final double NEGLIGIBLE = 1e-14;

  private final SearchRecurrence testsInBucket;

  ExpectedTestCount(SearchRecurrence testsInBucket) {
    this.testsInBucket = testsInBucket;
  }

  /** A spread factor, a split parameter and what they cost. */
  public record Choice(double spread, double split, double testsPerSilent) {}

  /** Section 4.1's P: the chance that a bucket holds this many silent sensors. */
  public static double bucketChance(double spread, int silent) {
    return occupancy(spread).probability(silent);
  }

  public double testsPerSilent(double spread, double split) {
    double perPass = spread * (1 + perBucket(testsInBucket, spread, split));
    // Each pass leaves the same share to the next, so the passes sum as a geometric series.
    double deferred =
        this == DEFERRAL ? spread * perBucket(SearchRecurrence.DEFERRED, spread, split) : 0;
    return perPass / (1 - deferred);
  }

  /** The cheapest spread and split. */
  public Choice best() {
    double spread = CurveMinimum.of(s -> testsPerSilent(s, bestSplit(s)), 0.2, 3);
    double split = bestSplit(spread);
    return new Choice(spread, split, testsPerSilent(spread, split));
  }

  private double bestSplit(double spread) {
    return CurveMinimum.of(split -> testsPerSilent(spread, split), 0.1, 0.9);
  }

  private static double perBucket(SearchRecurrence recurrence, double spread, double split) {
    var occupancy = occupancy(spread);
    double[] values = recurrence.upTo(occupancy.inverseSurvivalProbability(NEGLIGIBLE), split);
    return IntStream.range(0, values.length)
        .mapToDouble(silent -> occupancy.probability(silent) * values[silent])
        .sum();
  }

  private static PoissonDistribution occupancy(double spread) {
    return PoissonDistribution.of(1 / spread);
  }
}
