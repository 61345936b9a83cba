package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.input.deployment.Deployment;

/**
 * Small random scenarios with everything wrong at once, and a station that is told of none of it.
 * {@code -Dchaos.scenarios=N} runs more, from the seed {@code -Dchaos.first}.
 */
class ChaosTest {
  private static final int SCENARIOS = Integer.getInteger("chaos.scenarios", 400);
  private static final int FIRST = Integer.getInteger("chaos.first", 0);

  @TempDir Path folder;

  private record Case(List<String> settings, List<Checker.Jam> jams) {}

  /** A line, blocks joined by single relays, or a random field. */
  private List<String> field(SplittableRandom random) throws IOException {
    int shape = random.nextInt(4);
    if (shape == 0) {
      return List.of("grid=" + random.nextInt(1, 30) + "x1", "base=-10,0", "range=10");
    }
    if (shape == 1) {
      Path layout =
          Runs.blocks(folder, random.nextInt(2, 5), random.nextInt(2, 5), random.nextInt(1, 4));
      return List.of("layout=" + layout, "base=-10,0", "range=15");
    }
    int sensors = random.nextInt(20) == 0 ? random.nextInt(700, 900) : random.nextInt(2, 80);
    return List.of("random=" + sensors, "degree=" + random.nextInt(8, 20));
  }

  private Case scenario(int seed) throws IOException {
    var random = new SplittableRandom(seed);
    List<String> settings = new ArrayList<>(field(random));
    settings.add("seed=" + seed);
    int sensors = Deployment.of(Runs.scenario(settings.toArray(String[]::new))).roster().size();
    List<String> algorithms = Catalogue.names();
    settings.add("algorithm=" + algorithms.get(seed % algorithms.size()));
    settings.add("dead-count=" + random.nextInt(Math.min(sensors, 2 + sensors / 10)));
    settings.add(
        "estimate=" + List.of("count", "count", "sampled", "doubling", "3").get(random.nextInt(5)));
    if (random.nextInt(4) > 0) {
      settings.add("loss=" + random.nextDouble(0.9));
    }
    if (random.nextInt(4) == 0) {
      settings.add("mobility=waypoint:" + random.nextDouble(5));
    }
    if (random.nextInt(8) == 0) {
      settings.add("battery=" + random.nextDouble(0.002, 0.2));
    }
    List<Checker.Jam> jams = new ArrayList<>();
    for (int faults = random.nextInt(6); faults > 0; faults--) {
      settings.add("fault=" + fault(random, sensors, jams));
    }
    return new Case(settings, jams);
  }

  private static String fault(SplittableRandom random, int sensors, List<Checker.Jam> jams) {
    int round = random.nextBoolean() ? random.nextInt(1, 15) : 0;
    int millis = random.nextInt(1500);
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
      jams.add(new Checker.Jam(round, 1000L * millis, x, y, radius, 1000L * lasts));
    }
    return (round > 0 ? "round " + round : millis + "ms") + ": " + action;
  }

  @Test
  @Timeout(value = 1800, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aConfirmedListHoldsAllWhoWereDeadAndNoneWhoCouldHaveAnswered() throws IOException {
    Map<String, Integer> endings = new TreeMap<>();
    for (int seed = FIRST; seed < FIRST + SCENARIOS; seed++) {
      Case chaos = scenario(seed);
      String about = String.join(" ", chaos.settings());
      Plan plan = Plan.of(Runs.scenario(chaos.settings().toArray(String[]::new)));
      try (Experiment experiment = Runs.start(plan)) {
        var checker = new Checker(experiment, chaos.jams());
        Report report = experiment.diagnose();
        if (report.confirmed()) {
          assertThat(plan.deployment().ids(checker.deadThroughout()))
              .as(about)
              .isSubsetOf(report.silent());
          assertThat(plan.deployment().ids(checker.withinReach()))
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
                : plan.conditions().loss() > 0.7 ? "unsettled above a loss of 0.7" : "unsettled",
            1,
            Integer::sum);
      }
    }
    System.out.println(SCENARIOS + " chaos scenarios: " + endings);
    assertThat(endings.getOrDefault("unsettled", 0))
        .as("giving up is no way to pass")
        .isLessThan(SCENARIOS / 20);
    assertThat(endings.get("repair")).as("the faults bite").isGreaterThan(SCENARIOS / 10);
  }

  @Test
  void theCheckerCatchesAStationThatTrustsAWrongLoss() {
    Plan plan =
        Plan.of(
            Runs.scenario(
                "grid=20x1",
                "base=-10,0",
                "range=10",
                "loss=0.9",
                "expected-loss=0",
                "persistence=0"));
    try (Experiment experiment = Runs.start(plan)) {
      var checker = new Checker(experiment, List.of());
      Report report = experiment.diagnose();
      assertThat(report.confirmed()).isTrue();
      assertThat(plan.deployment().ids(checker.withinReach())).anyMatch(report.silent()::contains);
    }
  }
}
