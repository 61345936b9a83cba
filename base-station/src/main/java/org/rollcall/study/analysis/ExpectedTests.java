package org.rollcall.study.analysis;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The expected tests per silent sensor of an algorithm that spreads, as d grows large. */
public enum ExpectedTests {
  GREENBERG_LADNER(Recurrence.BINARY_TREE),
  DEFERRAL(Recurrence.DEFERRAL),
  COUNTING(Recurrence.COUNTING);

  /** Buckets fuller than all but this share are left out of the sums. */
  private static final double NEGLIGIBLE = 1e-14;

  private final Recurrence testsInBucket;

  ExpectedTests(Recurrence testsInBucket) {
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
    double deferred = this == DEFERRAL ? spread * perBucket(Recurrence.DEFERRED, spread, split) : 0;
    return perPass / (1 - deferred);
  }

  /** The cheapest spread and split. */
  public Choice best() {
    double spread = Minimum.of(s -> testsPerSilent(s, bestSplit(s)), 0.2, 3);
    double split = bestSplit(spread);
    return new Choice(spread, split, testsPerSilent(spread, split));
  }

  private double bestSplit(double spread) {
    return Minimum.of(split -> testsPerSilent(spread, split), 0.1, 0.9);
  }

  private static double perBucket(Recurrence recurrence, double spread, double split) {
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
