package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.diagnosis.experiment.TestRuns.assertRight;
import static org.rollcall.diagnosis.experiment.TestRuns.diagnose;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.state.FieldAction;

/** Replies that span frames: auto, and the plain collection that it must beat. */
@Timeout(120)
class ListingTest {
  @ParameterizedTest
  @CsvSource({"100,3", "1000,1"})
  void autoTakesTwoRoundsAndSparesTheBusiestSensor(int dead, int times) {
    DiagnosisReport auto = diagnose("random=10000", "dead-count=" + dead);
    DiagnosisReport collect = diagnose("random=10000", "dead-count=" + dead, "algorithm=collect");
    assertRight(auto);
    assertRight(collect);
    assertThat(List.of(auto.rounds().total(), collect.rounds().total())).containsOnly(2);
    assertThat(auto.radio().joules()).isLessThan(1.03 * collect.radio().joules());
    assertThat(times * auto.radio().busiestSensorJoules())
        .isLessThan(collect.radio().busiestSensorJoules());
  }

  @ParameterizedTest
  @CsvSource({"collect,3", "collect-each,6"})
  void collectionCostsWhatItsFramesDo(String algorithm, int replies) {
    // Of three in a line the last sends one ID, the middle two and the first three.
    DiagnosisReport report =
        diagnose("grid=3x1", "base=-10,0", "range=10", "algorithm=" + algorithm);
    assertThat(report.radio().frames()).isEqualTo(4 + 2 * replies);
  }

  @ParameterizedTest
  @CsvSource({"150,3", "1500,4"})
  void aListThatOverfillsTheBufferIsAskedForInParts(int dead, int rounds) {
    DiagnosisReport report =
        diagnose("random=5000", "degree=20", "dead-count=" + dead, "buffer=240");
    assertRight(report);
    assertThat(report.rounds().total()).isEqualTo(rounds);
  }

  @Test
  void aBufferMustHoldAPayload() {
    assertThatThrownBy(() -> diagnose("random=5", "buffer=95"))
        .hasMessageContaining("--buffer", "from 96");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "collect", "collect-each"})
  void lostFragmentsLeaveOneResultForASeedAndNoWrongList(String algorithm) {
    for (int seed = 1; seed <= 4; seed++) {
      String[] settings = {
        "random=1500",
        "dead-count=150",
        "loss=0.3",
        "retries=6",
        "buffer=200",
        "seed=" + seed,
        "algorithm=" + algorithm
      };
      List<RunEvent> first = new CopyOnWriteArrayList<>();
      List<RunEvent> second = new CopyOnWriteArrayList<>();
      DiagnosisReport report = diagnose(first::add, settings);
      diagnose(second::add, settings);
      assertThat(report.exact() || !report.confirmed()).isTrue();
      assertThat(second).isEqualTo(first);
    }
  }

  @Test
  void withAnEarlierListOnlyTheChangesAreAskedFor() {
    try (DiagnosisRunner diagnosisRunner =
        TestRuns.start(PreparedScenario.of(TestRuns.scenario("random=4000", "dead-count=200")))) {
      Function<List<FieldAction>, DiagnosisReport> after =
          actions -> {
            diagnosisRunner.emulation().apply(actions).join();
            DiagnosisReport report = diagnosisRunner.diagnose();
            assertRight(report);
            return report;
          };
      var kill = new FieldAction.Kill(new FieldAction.AtRandom(1));
      DiagnosisReport first = after.apply(List.of());
      DiagnosisReport quiet = after.apply(List.of());
      DiagnosisReport oneMore = after.apply(List.of(kill));
      assertThat(quiet.silent()).isEqualTo(first.silent());
      assertThat(List.of(quiet.rounds().total(), oneMore.rounds().total())).containsExactly(1, 2);
      assertThat(oneMore.radio().busiestSensorJoules())
          .isLessThan(0.7 * first.radio().busiestSensorJoules());
      assertThat(
              after
                  .apply(List.of(new FieldAction.Revive(new FieldAction.AtRandom(1)), kill))
                  .silent())
          .isNotEqualTo(oneMore.silent());
      after.apply(
          List.of(
              new FieldAction.Revive(new FieldAction.AtRandom(30)),
              new FieldAction.Kill(new FieldAction.AtRandom(33))));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "collect", "collect-each"})
  void longRepliesCrossThePacketRadio(String algorithm) {
    assertRight(
        diagnose(
            "random=900", "degree=16", "dead-count=100", "radio=csma", "algorithm=" + algorithm));
  }
}
