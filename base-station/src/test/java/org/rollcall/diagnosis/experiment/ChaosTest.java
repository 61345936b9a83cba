package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/**
 * Holds diagnoses and monitors of random scenarios against a checker of their own. {@code
 * -Dchaos.scenarios=N} runs more, from the seed {@code -Dchaos.first}, and {@code -Dchaos.radio}
 * picks one radio.
 */
@Timeout(value = 7200, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ChaosTest {
  private static final int FIRST = Integer.getInteger("chaos.first", 0);

  @TempDir Path folder;

  /** A long trial goes on after a failure, and names every scenario that failed. */
  private final SoftAssertions each = new SoftAssertions();

  @AfterEach
  void noScenarioFailed() {
    each.assertAll();
  }

  @ParameterizedTest
  @CsvSource({"ideal, 400, 1500", "csma, 60, 12000"})
  void aConfirmedListHoldsAllWhoWereDeadAndNoneWhoCouldHaveAnswered(
      String radio, int usual, int faultMillis) throws IOException {
    assumeTrue(System.getProperty("chaos.radio", radio).equals(radio));
    int scenarios = Integer.getInteger("chaos.scenarios", usual);
    Map<String, Integer> endings = new TreeMap<>();
    for (int seed = FIRST; seed < FIRST + scenarios; seed++) {
      ChaosScenario chaos = ChaosScenario.of(seed, radio, faultMillis, folder);
      DiagnosisReport report = diagnose(chaos);
      String loss =
          chaos.loss() > 0.7 ? "above 0.7" : chaos.loss() > 0.3 ? "up to 0.7" : "up to 0.3";
      endings.merge("all " + loss, 1, Integer::sum);
      endings.merge(
          report.confirmed() ? report.finishedBy() : "unsettled " + loss, 1, Integer::sum);
    }
    System.out.println(scenarios + " chaos scenarios on " + radio + ", by loss: " + endings);
    int unsettled = endings.getOrDefault("unsettled up to 0.3", 0);
    assertThat(unsettled + endings.getOrDefault("unsettled up to 0.7", 0))
        .as("giving up is no way to pass")
        .isLessThan(scenarios / 20);
    if (radio.equals("csma")) {
      assertThat(unsettled).isLessThanOrEqualTo(Math.max(1, endings.get("all up to 0.3") / 100));
    }
    assertThat(endings.get("repair")).as("the faults bite").isGreaterThan(scenarios / 10);
  }

  private DiagnosisReport diagnose(ChaosScenario chaos) {
    var following = new AtomicReference<RunChecker>();
    // From before the boot, so that it sees a fault at time 0.
    try (DiagnosisRunner runner =
        TestRuns.start(
            PreparedScenario.of(chaos.scenario()),
            unbooted -> following.set(new RunChecker(unbooted, chaos.field(), chaos.jams())))) {
      RunChecker checker = following.get();
      DiagnosisReport report = runner.diagnose();
      each.assertThat(checker.overruns()).as(chaos::toString).isEmpty();
      if (report.confirmed()) {
        each.assertThat(checker.deadThroughout()).as(chaos::toString).isSubsetOf(report.silent());
        each.assertThat(checker.withinReach())
            .as(chaos::toString)
            .noneMatch(report.silent()::contains);
      } else {
        each.assertThat(report.reason())
            .as("only the field may unsettle a run: " + chaos)
            .containsAnyOf("kept changing", "too few to tell");
      }
      return report;
    }
  }

  /** Ten checks at intervals of two minutes, with faults in the first six. */
  @Test
  void aMonitorRaisesAnAlarmForEveryDeathAndForNoneWhoCouldHaveAnswered() throws IOException {
    assumeTrue(System.getProperty("chaos.radio", "csma").equals("csma"));
    int scenarios = Integer.getInteger("chaos.scenarios", 150) / 10;
    int alarms = 0;
    for (int seed = FIRST; seed < FIRST + scenarios; seed++) {
      alarms += monitor(seed);
    }
    System.out.println(scenarios + " monitors raised " + alarms + " alarms");
    assertThat(alarms).as("the faults bite").isGreaterThan(scenarios);
  }

  /** Bursts or motion keep the floods from a part of the field until it has gone back to sleep. */
  @ParameterizedTest
  @ValueSource(ints = {701, 717, 780, 782, 821, 884})
  void aSensorThatSleptThroughItsCallsGetsNoAlarm(int seed) throws IOException {
    monitor(seed);
  }

  /** Holds a monitor against the checker, and gives the number of its alarms. */
  private int monitor(int seed) throws IOException {
    var alarms = new AtomicInteger();
    ChaosScenario chaos = ChaosScenario.of(seed, "csma", 720_000, folder);
    Scenario scenario =
        chaos
            .scenario()
            .with(Settings.EVERY, "2min")
            .with(Settings.FOR, "20min")
            .with(Settings.EXACT, "true");
    PreparedScenario prepared =
        MonitorSettings.prepared(MonitorSettings.DEFAULTS.overriddenBy(scenario));
    var checker = new AtomicReference<RunChecker>();
    Set<String> standing = new HashSet<>();
    MonitorReport report =
        Monitor.run(
            beforeBoot ->
                TestRuns.start(
                    prepared,
                    beforeBoot.andThen(
                        runner ->
                            checker.set(new RunChecker(runner, chaos.field(), chaos.jams())))),
            event -> {
              if (event instanceof RunEvent.Alarm alarm) {
                checker.get().withinReachThroughoutCheck().stream()
                    .filter(alarm.sensors()::contains)
                    .forEach(id -> standing.add("falsely " + id));
                standing.addAll(alarm.sensors());
                alarms.incrementAndGet();
              } else if (event instanceof RunEvent.Returned returned) {
                returned.sensors().forEach(standing::remove);
              }
            });

    each.assertThat(standing).as(chaos::toString).noneMatch(id -> id.startsWith("falsely"));
    each.assertThat(checker.get().overruns()).as(chaos::toString).isEmpty();
    if (report.unsettledChecks() == 0 && report.overrunChecks() == 0) {
      each.assertThat(checker.get().deadSince(15 * 60_000_000L))
          .as(chaos::toString)
          .isSubsetOf(standing);
    }
    return alarms.get();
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
    try (DiagnosisRunner runner = TestRuns.start(prepared)) {
      var checker = new RunChecker(runner, new ChaosField(List.of(), null, Set.of()), List.of());
      DiagnosisReport report = runner.diagnose();

      assertThat(report.confirmed()).isTrue();
      assertThat(checker.withinReach()).anyMatch(report.silent()::contains);
    }
  }
}
