package org.rollcall.study.compare;

import java.util.Arrays;
import java.util.Map;
import org.rollcall.algorithm.engine.ContradictionException;
import org.rollcall.algorithm.engine.InMemoryOracle;
import org.rollcall.algorithm.engine.SearchRunner;

/** Trials in memory, with no field and no radio. */
public record OracleEngine(int payloadBytes) implements Engine {
  @Override
  public Trial run(Workload workload, long seed) {
    int[] dead = workload.deadNumbers(seed);
    var oracle = new InMemoryOracle(workload.sensors(), dead, payloadBytes);
    boolean right;
    try {
      SearchRunner.run(workload.algorithm(), workload.tuning(), seed, oracle);
      right = Arrays.equals(oracle.foundNumbers(), dead);
    } catch (ContradictionException misled) {
      right = false; // The oracle never changes, so the algorithm reasoned wrongly.
    }
    return new Trial(
        right,
        Map.of(
            Measure.SEARCH_ROUNDS, (double) oracle.searchRounds(),
            Measure.ESTIMATE_ROUNDS, (double) oracle.estimateRounds()));
  }
}
