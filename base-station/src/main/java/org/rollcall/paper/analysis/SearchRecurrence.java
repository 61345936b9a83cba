package org.rollcall.paper.analysis;

/**
 * An expected value over the search of a group with d silent sensors, for n much larger than d. A
 * split at p puts i of them in the first half and j in the second, with binomial chance. The test
 * of the whole group is not counted.
 */
public enum SearchRecurrence {
  /** Tests by the binary tree: section 3, equation 8. */
  BINARY_TREE,
  /** The same if the second half is tested even when the first was pure. */
  TREE_WITHOUT_SKIP,
  /** Tests by Deferral within one pass: section 4.1's E. */
  DEFERRAL,
  /** Silent sensors that Deferral leaves to the next pass: section 4.1's D. */
  DEFERRED,
  /** Tests by the counting algorithm: section 6.1. */
  COUNTING;

  /** The value for each d from 0 to {@code most}. */
  public double[] upTo(int most, double split) {
    double[] values = new double[most + 1];
    double[] chances = new double[most + 1];
    chances[0] = 1;
    for (int d = 1; d <= most; d++) {
      for (int i = d; i >= 0; i--) {
        chances[i] = (1 - split) * chances[i] + (i == 0 ? 0 : split * chances[i - 1]);
      }
      if (d >= 2) {
        // When all d fall in one half the value recurs. It is still 0 in the sum, and the divisor
        // solves for it.
        double sum = 0;
        for (int i = 0; i <= d; i++) {
          sum += chances[i] * afterSplit(i, d - i, values);
        }
        values[d] = sum / (1 - chances[0] - chances[d]);
      }
    }
    return values;
  }

  /** The value for one d. */
  public double at(int silent, double split) {
    return upTo(silent, split)[silent];
  }

  private double afterSplit(int i, int j, double[] values) {
    return switch (this) {
      case BINARY_TREE -> (i == 0 ? 1 : 2) + values[i] + values[j];
      case TREE_WITHOUT_SKIP -> 2 + values[i] + values[j];
      case DEFERRAL -> (i == 1 ? 2 : 1) + values[i >= 2 ? i : j];
      case DEFERRED -> i >= 2 ? j + values[i] : values[j];
      case COUNTING -> (j == 1 ? 2 : 1) + values[i] + values[j];
    };
  }
}
