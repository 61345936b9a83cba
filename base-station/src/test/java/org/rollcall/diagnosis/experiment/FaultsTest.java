package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.diagnosis.experiment.TestRuns.assertRight;
import static org.rollcall.diagnosis.experiment.TestRuns.diagnose;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;

@Timeout(120)
class FaultsTest {
  private final List<RunEvent> events = new CopyOnWriteArrayList<>();

  private List<RunEvent.Asked> rounds() {
    return events.stream()
        .filter(RunEvent.Asked.class::isInstance)
        .map(RunEvent.Asked.class::cast)
        .toList();
  }

  private List<String> victims() {
    return events.stream()
        .filter(RunEvent.Changed.class::isInstance)
        .flatMap(event -> ((RunEvent.Changed) event).sensors().stream())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"round 1", "round 5", "round 28", "1.234s"})
  void deathsDuringADeferralRunAreListedWithoutStartingAgain(String when) {
    DiagnosisReport calm = diagnose("random=2000", "dead-count=20", "algorithm=deferral");
    DiagnosisReport report =
        diagnose(
            events::add,
            "random=2000",
            "dead-count=20",
            "algorithm=deferral",
            "fault=" + when + ": kill random 5");
    assertRight(report);
    assertThat(report.silent()).hasSize(25).containsAll(victims()).containsAll(calm.silent());
    assertThat(report.rounds().overhead()).isLessThanOrEqualTo(5);
    assertThat(rounds().stream().flatMap(round -> round.found().stream())).doesNotHaveDuplicates();
  }

  @Test
  void aSensorThatReturnsAfterItWasFoundIsCleared() {
    DiagnosisReport report =
        diagnose(
            events::add,
            "grid=5x5",
            "dead=2,20",
            "algorithm=heartbeat",
            "fault=round 10: revive 2");
    assertRight(report);
    assertThat(report.silent()).containsExactly("20");
    assertThat(rounds().stream().flatMap(round -> round.cleared().stream())).containsExactly("2");
  }

  @Test
  void staleFlagsAreNoticedAndAccuseNoOne() {
    DiagnosisReport report =
        diagnose(
            events::add,
            "random=1000",
            "dead-count=60",
            "algorithm=deferral",
            "fault=round 70: revive random 6");
    assertRight(report);
    assertThat(report.silent()).hasSize(54);
    assertThat(rounds()).anyMatch(round -> round.remark().contains("stale flags"));
  }

  @Test
  void aLargeFaultEndsTheSearchAndIsRepairedInAFewRounds() {
    DiagnosisReport report =
        diagnose(
            events::add,
            "grid=40x40",
            "dead-count=10",
            "algorithm=an",
            "fault=round 9: kill area 80,80,75");
    assertRight(report);
    assertThat(victims()).hasSizeGreaterThan(150);
    assertThat(report.rounds().total()).isLessThan(20);
  }

  @Test
  void aPassingJamAccusesNoOne() {
    DiagnosisReport report =
        diagnose(
            "grid=20x20",
            "dead=1,400",
            "algorithm=heartbeat",
            "fault=round 3: jam area 20,0,10 for 2s");
    assertThat(report.silent()).containsExactly("1", "400");
    assertRight(report);
  }

  @Test
  void drainedSensorsAreFound() {
    DiagnosisReport report =
        diagnose(events::add, "grid=8x8", "battery=0.03", "algorithm=heartbeat");
    assertRight(report);
    assertThat(report.truth().dead()).isNotEmpty().containsExactlyInAnyOrderElementsOf(victims());
  }

  @Test
  void aSuspectIsAskedAgainBeforeItIsAccused() {
    diagnose(events::add, "random=50", "dead=7", "algorithm=bitmap");
    assertThat(rounds()).extracting(RunEvent.Asked::purpose).containsExactly("search", "confirm");
  }

  @Test
  void aFieldThatNeverHoldsStillEndsUnsettledWithItsSuspects() {
    var settings =
        Stream.concat(
            Stream.of("random=200"),
            IntStream.rangeClosed(1, 100)
                .mapToObj(round -> "fault=round " + round + ": kill random 1"));
    DiagnosisReport report = diagnose(settings.toArray(String[]::new));
    assertThat(report.status()).isEqualTo("unsettled");
    assertThat(report.reason()).contains("kept changing");
    assertThat(report.silent()).hasSizeGreaterThan(10);
    assertThat(report.rounds().total()).isLessThan(40);
  }

  @Test
  void hopelessLinksConfirmNoOneDead() {
    assertThat(diagnose("grid=2x1", "loss=0.9999", "expected-loss=0.9999").reason())
        .contains("too few to tell");
    assertThat(diagnose("random=50", "dead-count=2", "loss=0.95").reason())
        .contains("too few to tell");
  }

  @Test
  void lossShowsInTheCost() {
    DiagnosisReport clean = diagnose("random=300", "dead-count=3");
    DiagnosisReport lossy = diagnose("random=300", "dead-count=3", "loss=0.2");
    assertRight(lossy);
    assertThat(lossy.radio().joules()).isGreaterThan(2 * clean.radio().joules());
  }
}
