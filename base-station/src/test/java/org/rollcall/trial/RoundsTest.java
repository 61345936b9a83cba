package org.rollcall.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.statistics.SampleStatistics;

/** What the algorithms cost on the oracle. */
class RoundsTest {
  @ParameterizedTest
  @CsvSource({
    "deferral, 2.05",
    "counting, 1.89",
    "greenberg-ladner, 2.13",
    "binary-tree, 2.63",
    "deferral-hashed, 2.64"
  })
  void consecutiveDeadSensorsCostWhatRandomOnesDo(String algorithm, double testsPerDead) {
    for (boolean consecutive : new boolean[] {false, true}) {
      assertThat(rounds(algorithm, "1000", 1_000_000, 1000, consecutive, 100).mean() / 1000)
          .isCloseTo(testsPerDead, withinPercentage(1));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 33.5", "3, 43.1", "8, 104.2", "50, 565"})
  void anMeetsItsMeans(int dead, double tests) {
    assertThat(rounds("an", "count", 1 << 20, dead, false, 500).mean())
        .isCloseTo(tests, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"sampled, 2.10", "1, 2.2", "500, 2.3"})
  void deferralSizesItsLaterPassesFromWhatItSees(String estimate, double testsPerDead) {
    assertThat(rounds("deferral", estimate, 1_000_000, 1000, false, 50).mean() / 1000)
        .isLessThanOrEqualTo(testsPerDead);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 77, 500})
  void meanSplitTakesOneRoundForEachDeadSensor(int dead) {
    assertThat(rounds("mean-split", "count", 500, dead, false, 20))
        .isEqualTo(new SampleStatistics(Math.max(1, dead), 0.0, Math.max(1, dead)));
  }

  @ParameterizedTest
  @ValueSource(ints = {54, 704, 705, 1500, 3000, 10_000, 30_000, 1_000_000})
  void sketchKeepsItsBoundAndAutoIsWithinTwoRoundsOfTheBest(int sensors) {
    for (int dead : new int[] {0, 1, 34, 35, 54, 100, 300, 700, 1500}) {
      if (dead <= sensors) {
        double sketch = rounds("sketch", "count", sensors, dead, false, 8).mean();
        double bitmap = rounds("bitmap", "count", sensors, dead, false, 1).mean();

        assertThat(sketch).as("d = %d", dead).isLessThanOrEqualTo(dead / 20.0 + 4);
        assertThat(rounds("auto", "count", sensors, dead, false, 8).mean())
            .as("d = %d", dead)
            .isLessThanOrEqualTo(Math.min(sketch, bitmap) + 2);
      }
    }
  }

  private static SampleStatistics rounds(
      String algorithm, String estimate, int sensors, int dead, boolean consecutive, int trials) {
    var tuning = new AlgorithmSettings(estimate, null, null);
    var workload =
        new AlgorithmAndSize(
            AlgorithmCatalogue.named(algorithm), tuning, sensors, dead, consecutive);
    var results = SeededTrials.run(trials, 1, seed -> workload.onOracle(96, seed));
    assertThat(results).allMatch(AlgorithmAndSize.Trial::right);
    return SampleStatistics.of(results.stream().mapToDouble(AlgorithmAndSize.Trial::searchRounds));
  }
}
