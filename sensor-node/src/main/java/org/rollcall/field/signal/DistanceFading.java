package org.rollcall.field.signal;

/**
 * How a transmission's chance of being received falls with distance. Distance is given as (x/r)^2
 * for a range r, so one curve serves any range.
 */
public sealed interface DistanceFading {
  /** Every frame within range arrives. */
  DistanceFading NONE = new Square(1, 1);

  double chance(double squaredShare);

  /** The squared share of the range up to which the chance is {@code least} or more; -1 if none. */
  double reach(double least);

  /** Cooja's unit disk: {@code near} at the sender, and {@code edge} times that at the range. */
  record Square(double near, double edge) implements DistanceFading {
    @Override
    public double chance(double squaredShare) {
      return near * (1 - squaredShare * (1 - edge));
    }

    @Override
    public double reach(double least) {
      if (near < least) {
        return -1;
      }
      return edge < 1 ? Math.min(1, (1 - least / near) / (1 - edge)) : 1;
    }
  }

  /**
   * Cooja's LogisticLoss: a logistic curve of the signal, averaged over its Gaussian noise.
   *
   * @param edgeDb the signal at the range, over the level at which half of the frames arrive
   */
  record Logistic(double edgeDb, double exponent, double noiseDb) implements DistanceFading {
    /** Nothing arrives at the range itself, even after a radio's allowance for rounding. */
    private static final double INSIDE = 1 - 1e-8;

    private static final int STEPS_PER_SIGMA = 4;

    @Override
    public double chance(double squaredShare) {
      double signalDb = edgeDb - 5 * exponent * StrictMath.log10(Math.max(squaredShare, 1e-12));
      double sum = 0;
      double weights = 0;
      for (int step = -5 * STEPS_PER_SIGMA; step <= 5 * STEPS_PER_SIGMA; step++) {
        double sigmas = (double) step / STEPS_PER_SIGMA;
        double weight = StrictMath.exp(-sigmas * sigmas / 2);
        sum += weight / (1 + StrictMath.exp(-signalDb - sigmas * noiseDb));
        weights += weight;
      }
      return sum / weights;
    }

    @Override
    public double reach(double least) {
      double low = 0;
      double high = INSIDE;
      for (int step = 0; step < 50; step++) {
        double middle = (low + high) / 2;
        if (chance(middle) >= least) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return chance(0) < least ? -1 : low;
    }
  }
}
