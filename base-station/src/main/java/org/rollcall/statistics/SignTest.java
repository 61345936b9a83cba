package org.rollcall.statistics;

import org.apache.commons.statistics.distribution.BinomialDistribution;

/** McNemar's exact test of two rivals that met the same trials, and passed or failed each. */
public final class SignTest {
  private static final double LEVEL = 0.05;

  private SignTest() {}

  /**
   * Whether one is significantly behind, by a two-sided test at 5%.
   *
   * @param won the trials that only it passed
   * @param lost the trials that only its rival passed
   */
  public static boolean behind(int won, int lost) {
    return won < lost
        && 2 * BinomialDistribution.of(won + lost, 0.5).cumulativeProbability(won) < LEVEL;
  }
}
