package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.diagnosis.experiment.TestRuns.assertRight;
import static org.rollcall.diagnosis.experiment.TestRuns.diagnose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.output.report.TextReport;

/** What keeps a station that is told nothing from a confident wrong answer. */
@Timeout(120)
class ConfirmationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"3ms", "59s"})
  void aJamOfTheStationIsWaitedOut(String lasting) {
    DiagnosisReport report = diagnose("grid=10x10", "fault=0ms: jam area 45,45,1 for " + lasting);
    assertRight(report);
    assertThat(report.silent()).isEmpty();
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void afterAMinuteOfSilenceTheStationSuspectsItsOwnRadio() {
    DiagnosisReport report = diagnose("grid=10x10", "fault=0ms: jam area 45,45,1 for 1h");
    assertRight(report);
    assertThat(report.silent()).hasSize(100);
    assertThat(report.radio().seconds()).isBetween(60.0, 61.0);
    assertThat(TextReport.of(report)).contains("own radio may be the cause");
  }

  @Test
  void neitherAnExpiredJamNorAFreshStartExcusesAnAccusation() {
    DiagnosisReport jammed =
        diagnose(
            "grid=10x10",
            "fault=0ms: jam area 45,45,1 for 3ms",
            "persistence=0",
            "expected-loss=0");
    assertThat(jammed.truth().cutOff()).isEmpty();
    assertThat(jammed.truth().falselyAccused()).hasSize(100);
    DiagnosisReport revived = diagnose("grid=10x10", "dead=5", "fault=110ms: revive 5");
    assertThat(revived.truth().cutOff()).isEmpty();
    assertThat(revived.truth().falselyAccused()).containsExactly("5");
  }

  @ParameterizedTest
  @CsvSource({"0.85,32", "0.9,32", "0.5,4", "0.1,1", "0.03,32"})
  void lostRepliesAlongALineAccuseNoOne(double loss, int tries) {
    for (int seed = 1; seed <= 30; seed++) {
      DiagnosisReport report =
          diagnose(
              "grid=20x1",
              "base=-10,0",
              "range=10",
              "loss=" + loss,
              "retries=" + tries,
              "seed=" + seed);
      assertThat(report.exact() || !report.confirmed()).as("seed %d", seed).isTrue();
    }
  }

  @Test
  void steadyLossOnSingleRelaysDoesNotEndASearch() throws IOException {
    Path layout = TestRuns.blocks(folder, 5, 6, 4);
    List<DiagnosisReport> reports =
        IntStream.rangeClosed(1, 10)
            .mapToObj(
                seed ->
                    diagnose(
                        "layout=" + layout,
                        "base=-10,0",
                        "range=15",
                        "dead=b0-9,b1-15,b2-20,b3-8,b4-33",
                        "algorithm=deferral",
                        "loss=0.1",
                        "seed=" + seed))
            .toList();
    reports.forEach(TestRuns::assertRight);
    assertThat(reports)
        .filteredOn(report -> report.finishedBy().equals("algorithm"))
        .hasSizeGreaterThanOrEqualTo(9);
  }

  @Test
  void theRepairIsCreditedWhereItFinishedTheJob() {
    DiagnosisReport report =
        diagnose("grid=20x20", "dead-count=5", "algorithm=an", "fault=round 4: kill area 40,40,35");
    assertRight(report);
    assertThat(report.finishedBy()).isEqualTo("repair");
    assertThat(TextReport.of(report)).contains("the repair finished the job");
  }

  @Test
  void aWeakLinkCostsCopiesOnlyWhereASensorDependsOnIt() throws IOException {
    var mesh = new StringBuilder("src,dst,pdr\n");
    for (int id = 1; id <= 36; id++) {
      for (int other : new int[] {id % 6 == 0 ? 99 : id + 1, id + 6}) {
        mesh.append(other > 36 ? "" : "%1$d,%2$d,1\n%2$d,%1$d,1\n".formatted(id, other));
      }
    }
    String plain = "links=" + Files.writeString(folder.resolve("plain.csv"), mesh);
    String weak =
        "links=" + Files.writeString(folder.resolve("weak.csv"), mesh + "29,36,0.5\n36,29,0.5\n");
    for (int seed = 1; seed <= 10; seed++) {
      assertThat(diagnose(weak, "base-id=1", "dead=8", "seed=" + seed).radio().joules())
          .isLessThan(
              1.2 * diagnose(plain, "base-id=1", "dead=8", "seed=" + seed).radio().joules());
      DiagnosisReport hanging =
          diagnose(weak, "base-id=1", "dead=30,35", "seed=" + seed, "expected-loss=0");
      assertRight(hanging);
      assertThat(hanging.silent()).containsExactlyInAnyOrder("30", "35");
    }
  }

  @Test
  void aSlowSearchRunsToItsEnd() {
    DiagnosisReport report =
        diagnose(
            "random=300",
            "dead-count=300",
            "algorithm=deferral-hashed",
            "split=0.95",
            "spread=0.05");
    assertRight(report);
    assertThat(report.finishedBy()).isEqualTo("algorithm");
    assertThat(report.rounds().search()).isGreaterThan(500 + 20 * 300);
  }

  @Test
  void aLargeCalmFieldCostsNoMoreForNotBeingToldSo() {
    assertThat(diagnose("random=2000", "dead-count=20").radio())
        .isEqualTo(diagnose("random=2000", "dead-count=20", "expected-loss=0").radio());
  }

  @Test
  void patienceOutlastsAShortOutageAndNotADeath() {
    String outage = "fault=0ms: jam area 0,0,1 for 8s";
    assertThat(diagnose("grid=5x5", "dead=9", outage).silent()).containsExactly("1", "9");
    DiagnosisReport patient = diagnose("grid=5x5", "dead=9", outage, "patience=10s");
    assertRight(patient);
    assertThat(patient.silent()).containsExactly("9");
    assertThat(diagnose("grid=5x5", "dead=9", "patience=10s").radio().seconds())
        .isBetween(10.0, 11.0);
    assertThat(diagnose("grid=5x5", "patience=10s").radio().seconds()).isLessThan(1);
  }

  @Test
  void theReportWarnsOfMotionAndOfALossAboveTheOneExpected() {
    assertThat(diagnose("grid=5x5", "dead=9", "mobility=waypoint:0.1").warnings())
        .singleElement()
        .asString()
        .contains("rests on the survey");
    assertThat(diagnose("random=500", "loss=0.3", "expected-loss=0").warnings())
        .singleElement()
        .asString()
        .containsPattern("a loss of 0\\.(2[5-9]|3[0-5])");
  }

  @Test
  void theStationIsToldTheSameWhateverTheTrouble() {
    StationInput calm = PreparedScenario.of(TestRuns.scenario("random=50")).stationInput();
    StationInput harsh =
        PreparedScenario.of(
                TestRuns.scenario(
                    "random=50",
                    "loss=0.3",
                    "dead=7",
                    "dead-count=2",
                    "battery=1",
                    "mobility=waypoint:1",
                    "fault=1s: kill 3"))
            .stationInput();
    assertThat(harsh).usingRecursiveComparison().isEqualTo(calm);
  }
}
