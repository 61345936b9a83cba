package org.rollcall.trial;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.algorithm.engine.ContradictionException;
import org.rollcall.algorithm.engine.InMemoryOracle;
import org.rollcall.algorithm.engine.SearchRunner;
import org.rollcall.error.BadInputException;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.SeededRandom;

/**
 * One algorithm on one size of problem.
 *
 * @param consecutive whether the dead have consecutive numbers, or else lie at random
 */
public record AlgorithmAndSize(
    Algorithm algorithm, AlgorithmSettings tuning, int sensors, int dead, boolean consecutive) {
  /** Whether a trial found exactly the dead sensors, and what it cost. */
  public record Trial(boolean right, int searchRounds, int estimateRounds) {}

  public AlgorithmAndSize {
    BadInputException.requireWithin("--sensors", sensors, 1, Attendance.MAX_SENSORS);
    if (dead < 0 || dead > sensors) {
      throw new BadInputException(
          "--dead-count is " + dead + "; expected 0 to " + sensors + ", the number of sensors");
    }
  }

  /** One trial in memory, with no field and no radio. */
  public Trial onOracle(int payloadBytes, long seed) {
    int[] numbers = deadNumbers(seed);
    var oracle = new InMemoryOracle(sensors, numbers, payloadBytes);
    boolean right;
    try {
      SearchRunner.run(algorithm, tuning, seed, oracle);
      right = Arrays.equals(oracle.foundNumbers(), numbers);
    } catch (ContradictionException misled) {
      right = false; // The oracle never changes, so the algorithm reasoned wrongly.
    }
    return new Trial(right, oracle.searchRounds(), oracle.estimateRounds());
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
