package org.rollcall.algorithm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.protocol.SeededRandom;

class SuspectListCorrectorTest {
  @ParameterizedTest
  @CsvSource({
    // sensors, rightly suspected, missed, wrongly suspected, most rounds
    "54, 5, 3, 3, 1",
    "10000, 100, 0, 0, 1",
    "10000, 100, 24, 0, 1",
    "10000, 100, 0, 24, 1",
    "10000, 3000, 12, 12, 1",
    "1000000, 1000, 9, 8, 1",
    "10000, 100, 60, 0, 7",
    "10000, 100, 40, 40, 9",
    "10000, 0, 5000, 0, 16",
    "1000000, 0, 1000, 0, 110"
  })
  void repairsAListInRoundsThatFollowItsErrors(
      int sensors, int right, int missed, int wrong, int mostRounds) {
    int[] drawn =
        SeededRandom.sample(7, IntStream.rangeClosed(1, sensors).toArray(), missed + right + wrong);
    int[] silent = Arrays.stream(drawn, 0, missed + right).sorted().toArray();
    var suspects = new BitSet();
    Arrays.stream(drawn, missed, drawn.length).forEach(suspects::set);
    var oracle = new InMemoryOracle(sensors, silent, 96);

    SuspectListCorrector.reconcile(new StrictTestbed(() -> oracle), suspects);

    assertThat(suspects.stream().toArray()).isEqualTo(silent);
    assertThat(oracle.searchRounds()).isLessThanOrEqualTo(mostRounds);
  }

  @Test
  void repairsAnyListAtAnyPayload() {
    var random = new SplittableRandom(2);
    for (int trial = 0; trial < 300; trial++) {
      int sensors = random.nextInt(1, 6000);
      int[] silent = Fields.random(trial, sensors, (int) Math.pow(sensors, random.nextDouble()));
      var suspects = new BitSet();
      Arrays.stream(silent).forEach(suspects::set);
      int errors = (int) Math.pow(sensors, random.nextDouble());
      Arrays.stream(Fields.random(~trial, sensors, errors)).forEach(suspects::flip);

      SuspectListCorrector.reconcile(
          new InMemoryOracle(sensors, silent, random.nextInt(64, 117)), suspects);

      assertThat(suspects.stream().toArray()).isEqualTo(silent);
    }
  }
}
