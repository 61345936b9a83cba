package org.rollcall.algorithm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** {@link StrictTestbed} fails a search that goes on for ever or names a sensor off the roster. */
class ChangingFieldTest {
  private static final String ALGORITHMS = "org.rollcall.algorithm.engine.AlgorithmCatalogue#names";

  @ParameterizedTest
  @MethodSource(ALGORITHMS)
  void endsWhenTheSilentSetKeepsChanging(String algorithm) {
    for (int seed = 0; seed < 150; seed++) {
      var random = new SplittableRandom(seed);
      int sensors = (int) Math.pow(2000, random.nextDouble());
      List<SearchTestbed> fields = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        int[] silent = Fields.random(random.nextLong(), sensors, random.nextInt(sensors + 1));
        fields.add(new InMemoryOracle(sensors, silent, 64));
      }
      assertEnds(algorithm, seed, new StrictTestbed(() -> fields.get(random.nextInt(3))));
    }
  }

  @ParameterizedTest
  @MethodSource(ALGORITHMS)
  void endsOnGarbage(String algorithm) {
    for (int seed = 0; seed < 600; seed++) {
      assertEnds(algorithm, seed, garbage(seed));
    }
  }

  @Test
  void reconcilingEndsOnGarbageWithSuspectsOnTheRoster() {
    for (int seed = 0; seed < 300; seed++) {
      var testbed = garbage(seed);
      var suspects = new BitSet();
      SuspectListCorrector.reconcile(testbed, suspects);
      assertThat(suspects.stream()).allMatch(number -> 1 <= number && number <= testbed.sensors());
    }
  }

  @ParameterizedTest
  @MethodSource(ALGORITHMS)
  void letsTheTestbedsExceptionsPass(String algorithm) {
    var stop = new CancellationException();
    var oracle = new InMemoryOracle(10, new int[] {3}, 96);
    var testbed =
        new StrictTestbed(() -> oracle) {
          @Override
          public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
            throw stop;
          }
        };
    assertThatThrownBy(
            () ->
                SearchRunner.run(
                    AlgorithmCatalogue.named(algorithm), AlgorithmSettings.DEFAULT, 1, testbed))
        .isSameAs(stop);
  }

  private static void assertEnds(String algorithm, int seed, StrictTestbed testbed) {
    var tuning =
        new AlgorithmSettings(
            List.of("count", "sampled", "doubling", "5").get(seed % 4), null, null);
    try {
      SearchRunner.run(AlgorithmCatalogue.named(algorithm), tuning, seed, testbed);
    } catch (ContradictionException allowed) {
      assertThat(allowed).hasMessageContaining("contradict");
    }
    assertThat(testbed.rounds()).isPositive();
  }

  /** Lanes that are tiny, about the size of real ones, or anything at all. */
  private static StrictTestbed garbage(int seed) {
    var random = new SplittableRandom(seed);
    int sensors = (int) Math.pow(5000, random.nextDouble());
    long bound = new long[] {2, 4, 60, sensors + 1, 4L * sensors, Long.MAX_VALUE, 0}[seed % 7];
    var oracle = new InMemoryOracle(sensors, new int[0], 64);
    return new StrictTestbed(() -> oracle) {
      @Override
      public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
        long[] lanes = super.test(selection, aggregate);
        Arrays.setAll(lanes, lane -> bound == 0 ? random.nextLong() : random.nextLong(bound));
        return lanes;
      }
    };
  }
}
