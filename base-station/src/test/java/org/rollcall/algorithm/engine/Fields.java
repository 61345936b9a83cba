package org.rollcall.algorithm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.SeededRandom;

/** Silent sets and finished searches, for tests. */
final class Fields {
  private Fields() {}

  static int[] random(long seed, int sensors, int silent) {
    int[] numbers = SeededRandom.sample(seed, IntStream.rangeClosed(1, sensors).toArray(), silent);
    Arrays.sort(numbers);
    return numbers;
  }

  static int[] consecutive(int first, int silent) {
    return IntStream.range(first, first + silent).toArray();
  }

  static AlgorithmSettings told(int silent) {
    return new AlgorithmSettings(Integer.toString(silent), null, null);
  }

  /** Runs a search, and checks its list, its bound on rounds and the protocol's limits. */
  static InMemoryOracle solved(
      String algorithm,
      AlgorithmSettings tuning,
      long seed,
      int sensors,
      int[] silent,
      int payloadBytes) {
    var oracle = new InMemoryOracle(sensors, silent, payloadBytes);
    SearchRunner.run(
        AlgorithmCatalogue.named(algorithm), tuning, seed, new StrictTestbed(() -> oracle));
    assertThat(oracle.foundNumbers())
        .as("%s, %s, seed %d, n = %d", algorithm, tuning, seed, sensors)
        .isEqualTo(silent);
    return oracle;
  }

  static InMemoryOracle solved(
      String algorithm, AlgorithmSettings tuning, long seed, int sensors, int[] silent) {
    return solved(algorithm, tuning, seed, sensors, silent, Reply.DEFAULT_PAYLOAD_BYTES);
  }
}
