package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.radio.Outcome;

/** Small random scenarios with everything wrong at once. {@code -Dchaos.scenarios=N} runs more. */
class ChaosTest {
  private static final int SCENARIOS = Integer.getInteger("chaos.scenarios", 660);

  private static String[] scenario(int seed) {
    var random = new SplittableRandom(seed);
    List<String> algorithms = Catalogue.names();
    int sensors = random.nextInt(20) == 0 ? random.nextInt(700, 900) : random.nextInt(2, 80);
    List<String> settings =
        new ArrayList<>(
            List.of(
                "seed=" + seed,
                "random=" + sensors,
                "base-id=1",
                "degree=" + random.nextInt(8, 20),
                "algorithm=" + algorithms.get(seed % algorithms.size()),
                "dead-count=" + random.nextInt(Math.min(sensors, 2 + sensors / 5)),
                "estimate="
                    + List.of("count", "count", "sampled", "doubling", "3")
                        .get(random.nextInt(5))));
    if (random.nextBoolean()) {
      settings.add("loss=" + random.nextDouble(0.5));
    }
    if (random.nextInt(3) == 0) {
      settings.add("mobility=waypoint:" + random.nextDouble(20));
    }
    if (random.nextInt(8) == 0) {
      settings.add("battery=" + random.nextDouble(0.002, 0.2));
    }
    for (int faults = random.nextInt(6); faults > 0; faults--) {
      String when =
          random.nextBoolean() ? "round " + random.nextInt(1, 15) : random.nextInt(1500) + "ms";
      String area =
          "area " + random.nextInt(40) + "," + random.nextInt(40) + "," + random.nextInt(12);
      String few = "random " + random.nextInt(Math.min(sensors, 6));
      List<String> actions =
          List.of(
              "kill " + few,
              "kill " + few,
              "kill " + area,
              "revive " + few,
              "revive all",
              "jam " + area + " for " + random.nextInt(800) + "ms");
      settings.add("fault=" + when + ": " + actions.get(random.nextInt(actions.size())));
    }
    return settings.toArray(String[]::new);
  }

  @Test
  @Timeout(value = 1800, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aConfirmedReportNeverMissesASensorThatWasDeadBeforeItsLastRound() {
    int confirmed = 0;
    int inexact = 0;
    int repaired = 0;
    for (int seed = 0; seed < SCENARIOS; seed++) {
      String[] settings = connected(scenario(seed));
      Plan plan = Plan.of(Runs.scenario(settings));
      try (Experiment experiment = Runs.start(plan)) {
        var last = new AtomicReference<Outcome>();
        var purposes = new HashSet<String>();
        experiment.emulation().watch(last::set);
        experiment.listen(
            event -> purposes.add(event instanceof Event.Asked round ? round.purpose() : ""));
        Report report = experiment.diagnose();
        String about = String.join(" ", settings);
        if (report.confirmed()) {
          var deadBefore =
              IntStream.rangeClosed(1, report.sensors())
                  .filter(node -> !last.get().before().alive(node));
          assertThat(report.silent()).as(about).containsAll(plan.deployment().ids(deadBefore));
          assertThat(
                  plan.deployment()
                      .ids(
                          IntStream.rangeClosed(1, report.sensors())
                              .filter(
                                  node ->
                                      last.get().before().alive(node)
                                          && last.get().after().alive(node)
                                          && !last.get().tree().delivered()[node])))
              .as("all who went unheard are listed: " + about)
              .isSubsetOf(report.silent());
          assertThat(report.exact() || !last.get().incidents().isEmpty())
              .as("only a fault in the last round excuses a wrong list: " + about)
              .isTrue();
          confirmed++;
          inexact += report.exact() ? 0 : 1;
        } else {
          assertThat(report.reason())
              .as("only the field may unsettle a run: " + about)
              .contains("kept changing");
        }
        repaired += purposes.contains("repair") ? 1 : 0;
      }
    }
    System.out.printf(
        "%d chaos scenarios: %d confirmed, %d of them inexact; %d needed a repair%n",
        SCENARIOS, confirmed, inexact, repaired);
    assertThat(confirmed).as("giving up is no way to pass").isGreaterThan(SCENARIOS * 95 / 100);

    assertThat(repaired).as("the faults bite").isGreaterThan(SCENARIOS / 10);
  }

  /** The station takes a sensor's place, unless that sensor has no neighbour. */
  private static String[] connected(String[] settings) {
    return Deployment.of(Runs.scenario(settings)).field().links().degree(Field.STATION) > 0
        ? settings
        : Stream.of(settings)
            .filter(setting -> !setting.startsWith("base-id"))
            .toArray(String[]::new);
  }
}
