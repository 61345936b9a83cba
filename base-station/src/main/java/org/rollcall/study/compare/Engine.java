package org.rollcall.study.compare;

import java.util.Map;

/** Carries out trials, from many threads at once. */
public interface Engine extends AutoCloseable {
  Trial run(Workload workload, long seed);

  /** How many trials of a workload to run at once. */
  default int threads(Workload workload) {
    return Trials.CORES;
  }

  @Override
  default void close() {}

  /** Whether one trial found exactly the silent sensors, and what it cost. */
  record Trial(boolean right, Map<Measure, Double> measures) {}
}
