package org.rollcall.monitor.sample;

import java.util.BitSet;

/**
 * The intervals that were emulated since the field last changed, and how many more they can stand
 * for. A stretch of s intervals that is charged from n, whose energies vary by a share v, is off by
 * s v / sqrt(n) intervals. With s / n at most ERROR² N / v² in every stretch of a run of N, those
 * errors add up to a standard error of at most ERROR N.
 */
public final class SampledIntervals {
  private static final double ERROR = 0.005;

  /** One sensor's energy varies more than the field's, so v is taken to be at least this. */
  private static final double LEAST_VARIATION = 0.1;

  /**
   * A check that needs a diagnosis keeps the radios on for about so many quiet ones. A sample may
   * have met none, so v is reckoned as if it had met one more than it has.
   */
  private static final double RARE_COST = 100;

  private static final int FEWEST_CHECKS = 3;

  /** So many deviations from a mean, over the whole run, before v is trusted. */
  private static final int FEWEST_DEVIATIONS = 30;

  private final int nodes;
  private final long runIntervals;
  private EnergyByRadioState sum;
  private long checks;
  private long intervals;
  private long standsFor;
  private double picojoules;
  private double awakePicojoules;
  private double relativeSquares;
  private long deviations;

  public SampledIntervals(int nodes, long runIntervals) {
    this.nodes = nodes;
    this.runIntervals = runIntervals;
    this.sum = new EnergyByRadioState(nodes);
  }

  public void restart() {
    sum = new EnergyByRadioState(nodes);
    checks = 0;
    intervals = 0;
    standsFor = 0;
    picojoules = 0;
    awakePicojoules = 0;
  }

  /**
   * Takes what was spent from one check to the next. Only linked nodes count towards v.
   *
   * @param span the intervals between the two, which are several if the check overran
   */
  public void add(EnergyByRadioState spent, long span, BitSet linked) {
    double total = linked.stream().mapToDouble(spent::picojoules).sum();
    if (checks > 0) {
      double off = total - span * picojoules / intervals;
      double mean = (picojoules + total) / (intervals + span);
      relativeSquares += mean == 0 ? 0 : off * off / (mean * mean) * checks / (checks + 1);
      deviations += span;
    }
    sum.add(spent, 1);
    checks++;
    intervals += span;
    picojoules += total;
    awakePicojoules += linked.stream().mapToDouble(spent::awakePicojoules).sum();
  }

  public boolean isUsable() {
    return checks >= FEWEST_CHECKS && deviations >= FEWEST_DEVIATIONS;
  }

  /** Whether it is large enough for so many more intervals. If so, they count as charged. */
  public boolean standFor(long more) {
    double rare = picojoules == 0 ? 0 : RARE_COST * awakePicojoules / picojoules;
    double variance =
        Math.max(LEAST_VARIATION * LEAST_VARIATION, (relativeSquares + rare * rare) / deviations);
    boolean enough = standsFor + more <= intervals * ERROR * ERROR * runIntervals / variance;
    standsFor += enough ? more : 0;
    return enough;
  }

  /** How many checks fall in so many intervals. The others are pushed out. */
  public long checksIn(long more) {
    return Math.round((double) more * checks / intervals);
  }

  /** What one interval costs. */
  public EnergyByRadioState mean() {
    var mean = new EnergyByRadioState(nodes);
    mean.add(sum, 1.0 / intervals);
    return mean;
  }
}
