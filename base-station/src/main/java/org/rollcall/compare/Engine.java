package org.rollcall.compare;

import java.util.Map;

/** Carries out trials, from many threads at once. */
public interface Engine {
  Trial run(Setting setting, long seed);

  /** Whether one trial found exactly the silent sensors, and what it cost. */
  record Trial(boolean right, Map<Measure, Double> measures) {}
}
