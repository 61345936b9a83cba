package org.rollcall.statistics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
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
    return of(values, StandardDeviation.of(values));
  }

  /** The same but for the interval's last digits, which are those that saved studies have. */
  public static SampleStatistics inOnePass(double[] values) {
    var deviation = StandardDeviation.create();
    Arrays.stream(values).forEachOrdered(deviation);
    return of(values, deviation);
  }

  private static SampleStatistics of(double[] values, StandardDeviation deviation) {
    var totals = Arrays.stream(values).summaryStatistics();
    Double ci95 = null;
    if (values.length > 1) {
      double standardError = deviation.getAsDouble() / Math.sqrt(values.length);
      ci95 =
          standardError * TDistribution.of(values.length - 1.0).inverseSurvivalProbability(0.025);
    }
    return new SampleStatistics(totals.getAverage(), ci95, totals.getMax());
  }

  /** The interval's half width, or 0 if there is none. */
  public double margin() {
    return ci95 == null ? 0 : ci95;
  }

  /** How many decimals show three digits of the mean. */
  public int decimals() {
    return mean == 0 ? 0 : (int) Math.max(0, 2 - Math.floor(Math.log10(Math.abs(mean))));
  }

  /** The mean as a table shows it. */
  public double rounded() {
    return BigDecimal.valueOf(mean).setScale(decimals(), RoundingMode.HALF_UP).doubleValue();
  }

  /** The mean, and its interval if it has one. */
  public String format(int decimals) {
    String number = "%." + decimals + "f";
    return String.format(Locale.ROOT, ci95 == null ? number : number + " ± " + number, mean, ci95);
  }
}
