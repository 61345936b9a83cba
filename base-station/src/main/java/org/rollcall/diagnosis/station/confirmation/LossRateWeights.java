package org.rollcall.diagnosis.station.confirmation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The losses that the station cannot rule out, each with a weight: how likely it makes the
 * evidence, beside the loss that makes it likeliest. A chance is bounded by its worst weighted
 * case.
 */
record LossRateWeights(double[] losses, double[] weights) {
  /** The losses that are weighed, evenly spaced in their log-odds, from 1e-8 to 0.999. */
  private static final double[] LOSSES =
      IntStream.rangeClosed(-370, 140)
          .mapToDouble(step -> step == -370 ? 0 : 1 / (1 + StrictMath.exp(-step / 20.0)))
          .toArray();

  /** A loss of less weight cannot matter to any bound. */
  private static final double NEGLIGIBLE = 1e-14;

  static LossRateWeights trusting(double loss) {
    return new LossRateWeights(new double[] {loss}, new double[] {1});
  }

  /** {@code link} is the delivery, before any loss, of the links that the replies crossed. */
  static LossRateWeights from(ObservedRetries evidence, double link, int tries) {
    double[] logs =
        Arrays.stream(LOSSES)
            .map(loss -> evidence.logLikelihood(1 - (1 - loss) * link, tries))
            .toArray();
    double best = Arrays.stream(logs).max().orElseThrow();
    int[] kept =
        IntStream.range(0, logs.length)
            .filter(at -> logs[at] - best > StrictMath.log(NEGLIGIBLE))
            .toArray();
    return new LossRateWeights(
        Arrays.stream(kept).mapToDouble(at -> LOSSES[at]).toArray(),
        Arrays.stream(kept).mapToDouble(at -> StrictMath.exp(logs[at] - best)).toArray());
  }

  /** The same odds, given that something has happened whose chance depends on the loss. */
  LossRateWeights times(DoubleUnaryOperator chance) {
    double[] product = new double[losses.length];
    Arrays.setAll(product, at -> weights[at] * chance.applyAsDouble(losses[at]));
    return new LossRateWeights(losses, product);
  }

  double worst() {
    return Arrays.stream(weights).max().orElseThrow();
  }
}
