package org.rollcall.paper;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rollcall.statistics.SampleStatistics;

/**
 * A figure of the paper, with the values that bear it out.
 *
 * @param low the least value that agrees with the paper
 * @param high the greatest
 * @param computed what the analysis gives, if it gives anything
 * @param measured what trials gave, if it can be measured
 */
public record PaperClaim(
    String section,
    String what,
    String paper,
    double low,
    double high,
    @Nullable Double computed,
    @Nullable SampleStatistics measured) {

  /** Two 95% margins are four standard errors: by chance, one run in hundreds has a figure off. */
  private static final double MARGINS = 2;

  /** A figure that must be right to the digits printed. */
  static PaperClaim exactly(String section, String what, String printed) {
    return within(section, what, printed, 0.5 * new BigDecimal(printed).ulp().doubleValue());
  }

  static PaperClaim within(String section, String what, String printed, double tolerance) {
    double value = Double.parseDouble(printed);
    return new PaperClaim(section, what, printed, value - tolerance, value + tolerance, null, null);
  }

  static PaperClaim atMost(String section, String what, String printed) {
    return new PaperClaim(
        section, what, "≤ " + printed, 0, Double.parseDouble(printed), null, null);
  }

  static PaperClaim between(String section, String what, String low, String high) {
    String paper = low + " to " + high;
    return new PaperClaim(
        section, what, paper, Double.parseDouble(low), Double.parseDouble(high), null, null);
  }

  PaperClaim withComputed(double value) {
    return new PaperClaim(section, what, paper, low, high, value, measured);
  }

  PaperClaim withMeasured(SampleStatistics summary) {
    return new PaperClaim(section, what, paper, low, high, computed, summary);
  }

  /** Whether the computed value agrees with the paper, and the measured one does but for chance. */
  public boolean holds() {
    return (computed == null || agrees(computed, 0))
        && (measured == null || agrees(measured.mean(), MARGINS * measured.margin()));
  }

  /** How many decimals the paper gives. */
  int printedDecimals() {
    return paper.contains(".") ? paper.length() - 1 - paper.lastIndexOf('.') : 0;
  }

  private boolean agrees(double value, double slack) {
    return low - slack <= value && value <= high + slack;
  }
}
