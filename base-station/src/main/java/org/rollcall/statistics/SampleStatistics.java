package org.rollcall.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One quantity over many trials.
 *
 * @param ci95 half the width of the mean's 95% interval by Student's t; null for a single trial
 */
public record SampleStatistics(double mean, @Nullable Double ci95, double max) {
  /** Summarises one value or more. */
  public static SampleStatistics of(DoubleStream trials) {
    double[] values = trials.toArray();
    var totals = Arrays.stream(values).summaryStatistics();
    return of(totals, StandardDeviation.of(values));
  }

  private static SampleStatistics of(DoubleSummaryStatistics totals, StandardDeviation deviation) {
    long count = totals.getCount();
    Double ci95 = null;
    if (count > 1) {
      double standardError = deviation.getAsDouble() / Math.sqrt((double) count);
      ci95 = standardError * TDistribution.of(count - 1.0).inverseSurvivalProbability(0.025);
    }
    return new SampleStatistics(totals.getAverage(), ci95, totals.getMax());
  }

  /** Summarises values as they come, and keeps none of them. */
  public static final class Running {
    private final DoubleSummaryStatistics totals = new DoubleSummaryStatistics();
    private final StandardDeviation deviation = StandardDeviation.create();

    /** NaN stands for no value. */
    public void add(double value) {
      if (!Double.isNaN(value)) {
        totals.accept(value);
        deviation.accept(value);
      }
    }

    public Optional<SampleStatistics> summary() {
      return totals.getCount() == 0 ? Optional.empty() : Optional.of(of(totals, deviation));
    }
  }

  /** The interval's half width, or 0 if there is none. */
  public double margin() {
    return ci95 == null ? 0 : ci95;
  }

  /** The mean, and its interval if it has one. */
  public String format(int decimals) {
    String number = "%." + decimals + "f";
    return String.format(Locale.ROOT, ci95 == null ? number : number + " ± " + number, mean, ci95);
  }
}
