package org.rollcall.paper.analysis;

/** The constants of Theorems 1 and 4, each a multiple of lg n tests. */
public final class WorstCaseBounds {
  private WorstCaseBounds() {}

  /** The paper's p2, p3 and p4: the root of p = (1 - p)^k between 0 and 1. */
  public static double balancedSplit(int k) {
    return CurveMinimum.of(p -> Math.abs(p - Math.pow(1 - p, k)), 0, 1);
  }

  /** Theorem 1's w2: the binary tree's cost for each silent sensor. */
  public static double binaryTree() {
    return -1 / lg(balancedSplit(2));
  }

  /** c2 and c3: the cost for each group while {@code an} narrows this many at once. */
  public static double narrowing(int groups) {
    return -1 / (groups * lg(1 - balancedSplit(groups + 1)));
  }

  /** Theorem 4 for two silent sensors: one group shrinks fast, and the other is left to bisect. */
  public static double pair() {
    double split = balancedSplit(3);
    return 1 - (2 + lg(1 - split)) / lg(split);
  }

  /** What Final3 can cost beyond c3 for each group, when one of the last three shrinks fast. */
  public static double tripleExcess() {
    double split = balancedSplit(4);
    return pair() * (1 - lg(1 - split) / lg(split)) - 2 / lg(split) - 3 * narrowing(3);
  }

  /** Theorem 4's leading term, in tests, for two silent sensors or more. */
  public static double anonymousTests(int sensors, int silent) {
    return lg(sensors) * (silent == 2 ? pair() : tripleExcess() + binaryTree() * silent);
  }

  private static double lg(double value) {
    return Math.log(value) / Math.log(2);
  }
}
