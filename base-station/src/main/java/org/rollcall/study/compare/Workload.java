package org.rollcall.study.compare;

import java.util.stream.IntStream;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.error.BadInputException;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.SeededRandom;

/**
 * One algorithm on one size of problem.
 *
 * @param consecutive whether the dead have consecutive numbers, or else lie at random
 */
public record Workload(
    Algorithm algorithm, AlgorithmSettings tuning, int sensors, int dead, boolean consecutive) {
  public Workload {
    BadInputException.requireWithin("--sensors", sensors, 1, Attendance.MAX_SENSORS);
    if (dead < 0 || dead > sensors) {
      throw new BadInputException(
          "--dead-count is " + dead + "; expected 0 to " + sensors + ", the number of sensors");
    }
  }

  /** A trial's dead sensors in order. They depend on no algorithm, so all meet the same ones. */
  public int[] deadNumbers(long seed) {
    long draw = SeededRandom.stream(seed, "dead");
    if (consecutive) {
      int first = 1 + SeededRandom.below(draw, sensors - dead + 1);
      return IntStream.range(first, first + dead).toArray();
    }
    return KeyedPermutation.sample(draw, sensors, dead);
  }
}
