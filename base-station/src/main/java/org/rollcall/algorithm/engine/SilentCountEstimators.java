package org.rollcall.algorithm.engine;

import org.rollcall.algorithm.AnonymousSearch.Verdict;
import org.rollcall.protocol.SensorSelection;

/** The ways to learn d. They run outside the algorithm, which is handed only the number. */
final class SilentCountEstimators {
  /** Section 4.2's a: the sample halves every this many experiments. */
  private static final int STEPS_PER_HALVING = 4;

  /** Section 4.2's c: the samples of one experiment. */
  private static final int SAMPLES = 8;

  /** Section 4.2's f(a, c), which makes the estimate's mean d. */
  private static final double SCALE = 4.3;

  /**
   * The doubling estimate is within 2^5 of d in 99.9% of runs, so refining starts that far back.
   */
  private static final int MARGIN_HALVINGS = 5;

  private SilentCountEstimators() {}

  static double estimate(String method, AbstractSearch search) {
    return switch (method) {
      case AlgorithmSettings.COUNT -> search.count(SensorSelection.numbers(1, search.sensors()));
      case AlgorithmSettings.DOUBLING -> Math.pow(2, halvingsToClear(search));
      case AlgorithmSettings.SAMPLED -> refined(search);
      default -> Double.parseDouble(method);
    };
  }

  /** Greenberg and Ladner: halves a random sample until it holds at most one silent sensor. */
  private static int halvingsToClear(AbstractSearch search) {
    int halvings = 1;
    while (sampleIsImpure(search, halvings)) {
      halvings++;
    }
    return halvings;
  }

  private static double refined(AbstractSearch search) {
    int step = Math.max(1, STEPS_PER_HALVING * (halvingsToClear(search) - MARGIN_HALVINGS));
    for (; ; step++) {
      double halvings = (double) step / STEPS_PER_HALVING;
      for (int sample = 0; sample < SAMPLES; sample++) {
        if (!sampleIsImpure(search, halvings)) {
          return SCALE * Math.pow(2, halvings);
        }
      }
    }
  }

  private static boolean sampleIsImpure(AbstractSearch search, double halvings) {
    KeyRangeGroup all = search.shuffled();
    long size = Math.round(all.size() / Math.pow(2, halvings));
    return size >= 2 && search.verdict(all.slice(0, size).selection()) == Verdict.IMPURE;
  }
}
