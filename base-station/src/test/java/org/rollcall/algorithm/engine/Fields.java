package org.rollcall.algorithm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rollcall.protocol.Draw;
import org.rollcall.protocol.Reply;

/** Silent sets and finished searches, for tests. */
final class Fields {
  private Fields() {}

  static int[] random(long seed, int sensors, int silent) {
    int[] numbers = Draw.sample(seed, IntStream.rangeClosed(1, sensors).toArray(), silent);
    Arrays.sort(numbers);
    return numbers;
  }

  static int[] consecutive(int first, int silent) {
    return IntStream.range(first, first + silent).toArray();
  }

  static Tuning told(int silent) {
    return new Tuning(Integer.toString(silent), null, null);
  }

  /** Runs a search, and checks its list, its bound on rounds and the protocol's limits. */
  static Oracle solved(
      String algorithm, Tuning tuning, long seed, int sensors, int[] silent, int payloadBytes) {
    var oracle = new Oracle(sensors, silent, payloadBytes);
    Searches.run(Catalogue.named(algorithm), tuning, seed, new StrictTestbed(() -> oracle));
    assertThat(oracle.foundNumbers())
        .as("%s, %s, seed %d, n = %d", algorithm, tuning, seed, sensors)
        .isEqualTo(silent);
    return oracle;
  }

  static Oracle solved(String algorithm, Tuning tuning, long seed, int sensors, int[] silent) {
    return solved(algorithm, tuning, seed, sensors, silent, Reply.DEFAULT_PAYLOAD_BYTES);
  }
}
