package org.rollcall.monitor;

import java.util.BitSet;

/**
 * The intervals that were emulated since the field last changed, and how many more they can stand
 * for. A stretch of s intervals that is charged from n, whose energies vary by a share v, is off by
 * s v / sqrt(n) intervals. With s / n at most ERROR² N / v² in every stretch of a run of N, those
 * errors add up to a standard error of at most ERROR N.
 */
final class IntervalSample {
  private static final double ERROR = 0.005;

  /** One sensor's energy varies more than the field's, so v is taken to be at least this. */
  private static final double LEAST_VARIATION = 0.1;

  private static final int FEWEST_INTERVALS = 3;

  /** So many deviations from a mean, over the whole run, before v is trusted. */
  private static final int FEWEST_DEVIATIONS = 30;

  private final int nodes;
  private final long runIntervals;
  private RadioEnergy sum;
  private long intervals;
  private long standsFor;
  private double meanPicojoules;
  private double relativeSquares;
  private long deviations;

  IntervalSample(int nodes, long runIntervals) {
    this.nodes = nodes;
    this.runIntervals = runIntervals;
    this.sum = new RadioEnergy(nodes);
  }

  void restart() {
    sum = new RadioEnergy(nodes);
    intervals = 0;
    standsFor = 0;
    meanPicojoules = 0;
  }

  /** Takes an interval. Only the nodes that are linked to the station count towards v. */
  void add(RadioEnergy interval, BitSet linked) {
    double total = linked.stream().mapToDouble(interval::picojoules).sum();
    double off = total - meanPicojoules;
    sum.add(interval, 1);
    meanPicojoules += off / ++intervals;
    deviations += intervals > 1 ? 1 : 0;
    if (meanPicojoules > 0) {
      relativeSquares += off * (total - meanPicojoules) / (meanPicojoules * meanPicojoules);
    }
  }

  boolean isUsable() {
    return intervals >= FEWEST_INTERVALS && deviations >= FEWEST_DEVIATIONS;
  }

  /** Whether it is large enough for so many more intervals. If so, they count as charged. */
  boolean standFor(long more) {
    double variance = Math.max(LEAST_VARIATION * LEAST_VARIATION, relativeSquares / deviations);
    boolean enough = standsFor + more <= intervals * ERROR * ERROR * runIntervals / variance;
    standsFor += enough ? more : 0;
    return enough;
  }

  RadioEnergy mean() {
    var mean = new RadioEnergy(nodes);
    mean.add(sum, 1.0 / intervals);
    return mean;
  }
}
