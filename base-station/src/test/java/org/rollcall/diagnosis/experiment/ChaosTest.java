package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.settings.Settings;

/**
 * Small random scenarios with everything wrong at once, and a station that is told of none of it.
 * {@code -Dchaos.scenarios=N} runs more, from the seed {@code -Dchaos.first}, and {@code
 * -Dchaos.radio} picks one radio.
 */
class ChaosTest {
  private static final int FIRST = Integer.getInteger("chaos.first", 0);

  @TempDir Path folder;

  private record Case(List<String> settings, List<RunChecker.Jam> jams) {}

  /** A line, blocks joined by single relays, or a random field. */
  private List<String> field(SplittableRandom random, boolean packets) throws IOException {
    int shape = random.nextInt(4);
    if (shape == 0) {
      return List.of("grid=" + random.nextInt(1, 30) + "x1", "base=-10,0", "range=10");
    }
    if (shape == 1) {
      Path layout =
          TestRuns.blocks(folder, random.nextInt(2, 5), random.nextInt(2, 5), random.nextInt(1, 4));
      return List.of("layout=" + layout, "base=-10,0", "range=15");
    }
    int sensors =
        random.nextInt(20) == 0
            ? random.nextInt(700, 900) / (packets ? 5 : 1)
            : random.nextInt(2, 80);
    return List.of("random=" + sensors, "degree=" + random.nextInt(8, 20));
  }

  /**
   * A round of the packet radio lasts some five times as long, and listening costs a hundredfold.
   */
  private Case scenario(int seed, String radio) throws IOException {
    boolean packets = radio.equals("csma");
    var random = new SplittableRandom(seed);
    List<String> settings = new ArrayList<>(field(random, packets));
    settings.add("seed=" + seed);
    settings.add("radio=" + radio);
    int sensors = Deployment.of(TestRuns.scenario(settings.toArray(String[]::new))).roster().size();
    List<String> algorithms = AlgorithmCatalogue.names();
    settings.add("algorithm=" + algorithms.get(seed % algorithms.size()));
    settings.add("dead-count=" + random.nextInt(Math.min(sensors, 2 + sensors / 10)));
    settings.add(
        "estimate=" + List.of("count", "count", "sampled", "doubling", "3").get(random.nextInt(5)));
    if (random.nextInt(4) > 0) {
      settings.add("loss=" + random.nextDouble(0.9));
    }
    if (random.nextInt(4) == 0) {
      settings.add("mobility=waypoint:" + random.nextDouble(5) / (packets ? 20 : 1));
    }
    if (random.nextInt(8) == 0) {
      settings.add("battery=" + random.nextDouble(0.002, 0.2) * (packets ? 100 : 1));
    }
    List<RunChecker.Jam> jams = new ArrayList<>();
    for (int faults = random.nextInt(6); faults > 0; faults--) {
      settings.add("fault=" + fault(random, sensors, packets ? 5 : 1, jams));
    }
    return new Case(settings, jams);
  }

  private static String fault(
      SplittableRandom random, int sensors, int slower, List<RunChecker.Jam> jams) {
    int round = random.nextBoolean() ? random.nextInt(1, 15) : 0;
    int millis = random.nextInt(1500) * slower;
    int x = random.nextInt(-10, 60);
    int y = random.nextInt(30);
    int radius = random.nextInt(14);
    int lasts = random.nextInt(random.nextInt(4) == 0 ? 70_000 : 800);
    String area = "area " + x + "," + y + "," + radius;
    String few = "random " + random.nextInt(Math.min(sensors, 6));
    String action =
        List.of(
                "kill " + few,
                "kill " + few,
                "kill " + area,
                "revive " + few,
                "revive all",
                "jam " + area + " for " + lasts + "ms")
            .get(random.nextInt(6));
    if (action.startsWith("jam")) {
      jams.add(new RunChecker.Jam(round, 1000L * millis, x, y, radius, 1000L * lasts));
    }
    return (round > 0 ? "round " + round : millis + "ms") + ": " + action;
  }

  @ParameterizedTest
  @CsvSource({"ideal, 400", "csma, 60"})
  @Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aConfirmedListHoldsAllWhoWereDeadAndNoneWhoCouldHaveAnswered(String radio, int usual)
      throws IOException {
    assumeTrue(System.getProperty("chaos.radio", radio).equals(radio));
    int scenarios = Integer.getInteger("chaos.scenarios", usual);
    Map<String, Integer> endings = new TreeMap<>();
    for (int seed = FIRST; seed < FIRST + scenarios; seed++) {
      Case chaos = scenario(seed, radio);
      String about = String.join(" ", chaos.settings());
      PreparedScenario prepared =
          PreparedScenario.of(TestRuns.scenario(chaos.settings().toArray(String[]::new)));
      try (DiagnosisRunner diagnosisRunner = TestRuns.start(prepared)) {
        var checker = new RunChecker(diagnosisRunner, chaos.jams());
        DiagnosisReport report = diagnosisRunner.diagnose();
        if (report.confirmed()) {
          assertThat(prepared.deployment().ids(checker.deadThroughout()))
              .as(about)
              .isSubsetOf(report.silent());
          assertThat(prepared.deployment().ids(checker.withinReach()))
              .as(about)
              .noneMatch(report.silent()::contains);
        } else {
          assertThat(report.reason())
              .as("only the field may unsettle a run: " + about)
              .containsAnyOf("kept changing", "too few to tell");
        }
        endings.merge(
            report.confirmed()
                ? report.finishedBy()
                : prepared.conditions().settings().value(Settings.LOSS) > 0.7
                    ? "unsettled above a loss of 0.7"
                    : "unsettled",
            1,
            Integer::sum);
      }
    }
    System.out.println(scenarios + " chaos scenarios on " + radio + ": " + endings);
    assertThat(endings.getOrDefault("unsettled", 0))
        .as("giving up is no way to pass")
        .isLessThan(scenarios / 20);
    assertThat(endings.get("repair")).as("the faults bite").isGreaterThan(scenarios / 10);
  }

  @Test
  void theCheckerCatchesAStationThatTrustsAWrongLoss() {
    PreparedScenario prepared =
        PreparedScenario.of(
            TestRuns.scenario(
                "grid=20x1",
                "base=-10,0",
                "range=10",
                "loss=0.9",
                "expected-loss=0",
                "persistence=0"));
    try (DiagnosisRunner diagnosisRunner = TestRuns.start(prepared)) {
      var checker = new RunChecker(diagnosisRunner, List.of());
      DiagnosisReport report = diagnosisRunner.diagnose();
      assertThat(report.confirmed()).isTrue();
      assertThat(prepared.deployment().ids(checker.withinReach()))
          .anyMatch(report.silent()::contains);
    }
  }
}
