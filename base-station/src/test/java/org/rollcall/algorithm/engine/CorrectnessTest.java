package org.rollcall.algorithm.engine;

import static org.rollcall.algorithm.engine.Fields.consecutive;
import static org.rollcall.algorithm.engine.Fields.solved;
import static org.rollcall.algorithm.engine.Fields.told;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.protocol.Attendance;

/** Every case goes through {@link Fields#solved}, which checks the list that was found. */
class CorrectnessTest {
  private static final List<String> ESTIMATES =
      List.of("count", "sampled", "doubling", "0", "1", "17", "1e12");

  static List<String> algorithms() {
    return AlgorithmCatalogue.names();
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void findsEverySilentSetOfUpToTenSensors(String algorithm) {
    for (int sensors = 1; sensors <= 10; sensors++) {
      for (long set = 0; set < 1 << sensors; set++) {
        int[] silent = BitSet.valueOf(new long[] {set << 1}).stream().toArray();
        solved(algorithm, AlgorithmSettings.DEFAULT, set, sensors, silent);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void findsNoneAllOneAndConsecutiveSensorsWhateverTheEstimate(String algorithm) {
    int n = 1500;
    var sets =
        List.of(new int[0], consecutive(1, n), new int[] {1}, new int[] {n}, consecutive(700, 120));
    for (String estimate : ESTIMATES) {
      for (int[] silent : sets) {
        solved(algorithm, new AlgorithmSettings(estimate, null, null), 1, n, silent);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void findsRandomSetsUnderAnyTuningAndPayload(String algorithm) {
    var random = new SplittableRandom(1);
    double[] splits = {0.05, 0.3, 0.5, 0.95};
    double[] spreads = {0.05, 0.8, 10};
    for (int seed = 0; seed < 150; seed++) {
      int sensors = (int) Math.pow(3000, random.nextDouble());
      int[] silent = Fields.random(seed, sensors, (int) Math.pow(sensors + 1, random.nextDouble()));
      var tuning =
          new AlgorithmSettings(
              ESTIMATES.get(seed % ESTIMATES.size()),
              splits[seed % 4],
              spreads[seed % 3],
              new int[] {116, 232, 240, 500, 2048}[seed % 5]);
      solved(algorithm, tuning, seed, sensors, silent, random.nextInt(64, 117));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "sketch", "mean-split", "deferral-hashed", "counting", "an"})
  void fitsTheSmallestFrameAtTheLargestRoster(String algorithm) {
    int n = Attendance.MAX_SENSORS;
    solved(algorithm, told(100), 1, n, consecutive(n - 99, 100), 64);
  }
}
