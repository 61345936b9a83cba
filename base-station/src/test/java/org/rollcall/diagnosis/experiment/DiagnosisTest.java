package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.diagnosis.experiment.TestRuns.assertRight;
import static org.rollcall.diagnosis.experiment.TestRuns.diagnose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.field.Links;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.text.HumanReadable;

@Timeout(120)
class DiagnosisTest {
  static List<String> algorithms() {
    return AlgorithmCatalogue.names();
  }

  private static List<String> ids(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(Integer::toString).toList();
  }

  private static DiagnosisReport intelLab(String algorithm, double range, String dead) {
    return diagnose(
        "layout=" + PublicData.file("intel-lab.txt"),
        "base=20,16",
        "range=" + range,
        "dead=" + dead,
        "algorithm=" + algorithm);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void givesTheKnownAnswersOfTheIntelLab(String algorithm) {
    DiagnosisReport cut = intelLab(algorithm, 6.5, "13,23");
    assertRight(cut);
    assertThat(List.of(cut.silent(), cut.likelyDead(), cut.shadowed()))
        .containsExactly(ids(13, 23), List.of("13", "23"), ids(14, 22));
    List<DiagnosisReport> others =
        List.of(
            intelLab(algorithm, 8, "5,15,18"),
            intelLab(algorithm, 6.5, ""),
            intelLab(algorithm, 6.5, "5,15,18"));
    assertThat(others)
        .extracting(DiagnosisReport::silent)
        .containsExactly(List.of("5", "15", "18"), List.of(), List.of("5", "15", "18"));
    assertThat(others).extracting(report -> report.radio().maxDepth()).containsExactly(6, 9, 11);
    assertThat(cut.radio().maxDepth()).isEqualTo(7);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void isRightOnActorsForEveryDeadSetOfSixSensors(String algorithm) {
    for (int set = 0; set < 64; set++) {
      List<String> dead =
          BitSet.valueOf(new long[] {2L * set}).stream().mapToObj(Integer::toString).toList();
      DiagnosisReport report =
          diagnose(
              "grid=3x2",
              "dead=" + String.join(",", dead),
              "algorithm=" + algorithm,
              "expected-loss=0",
              "persistence=0");
      assertRight(report);
      assertThat(report.silent()).isEqualTo(dead);
      assertThat(report.rounds().overhead()).isLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void findsEveryoneSilentWhenTheStationsNeighboursAreDead(String algorithm) {
    DiagnosisReport report =
        diagnose("grid=6x6", "base=-5,-5", "range=16", "dead=1,2,7", "algorithm=" + algorithm);
    assertRight(report);
    assertThat(report.silent()).hasSize(36);
    assertThat(report.likelyDead()).containsExactly("1", "2", "7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "5000", "sampled", "doubling"})
  void aWrongEstimateCostsOnlyRounds(String estimate) {
    for (String algorithm : List.of("deferral", "counting", "deferral-hashed")) {
      DiagnosisReport report =
          diagnose(
              "random=300",
              "dead=" + String.join(",", ids(101, 125)),
              "algorithm=" + algorithm,
              "estimate=" + estimate);
      assertRight(report);
      assertThat(report.rounds().overhead()).as("flag changes ride on tests").isZero();
    }
  }

  @Test
  void aFieldOfOneSensorIsDiagnosed() {
    assertThat(diagnose("random=1", "dead=1").silent()).containsExactly("1");
    assertThat(diagnose("grid=1x1").silent()).isEmpty();
  }

  @Test
  void oneSeedGivesOneReportAndAnotherSeedAnother() {
    Function<Integer, DiagnosisReport> run =
        seed ->
            diagnose(
                "random=500",
                "dead-count=9",
                "loss=0.2",
                "mobility=waypoint:1",
                "algorithm=deferral",
                "seed=" + seed);
    assertThat(run.apply(1))
        .usingRecursiveComparison()
        .ignoringFields("run")
        .isEqualTo(run.apply(1));
    assertThat(run.apply(1).silent()).isNotEqualTo(run.apply(2).silent());
  }

  @Test
  void aSecondDiagnosisStartsWithClearFlagsAndCosts() {
    try (DiagnosisRunner diagnosisRunner =
        TestRuns.start(
            PreparedScenario.of(
                TestRuns.scenario("random=400", "dead-count=40", "algorithm=deferral")))) {
      DiagnosisReport first = diagnosisRunner.diagnose();
      DiagnosisReport second = diagnosisRunner.diagnose();
      assertRight(second);
      assertThat(second.rounds()).isEqualTo(first.rounds());
      assertThat(second.radio().bytes()).isEqualTo(first.radio().bytes());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 20})
  void aRandomFieldIsConnectedAndHasItsDegree(int degree) {
    Links links =
        Deployment.of(TestRuns.scenario("random=50000", "degree=" + degree)).field().links();
    assertThat(links.unreachable()).isEmpty();
    assertThat((double) links.neighbour().length / links.nodes())
        .isBetween(degree - 0.1, degree + 0.1);
  }

  @Test
  void aChosenRangeConnectsTheFieldAndIsNamed(@TempDir Path folder) throws IOException {
    Path layout = Files.writeString(folder.resolve("site.txt"), "a 0 0\nb 3 0\nc 40 0\nd 44 0\n");
    Deployment deployment = Deployment.of(TestRuns.scenario("layout=" + layout));
    assertThat(deployment.field().links().unreachable()).isEmpty();
    assertThat(deployment.field().radio().rangeMetres()).isBetween(19.0, 28.0);
    assertThat(deployment.notes())
        .anyMatch(
            note ->
                note.contains(
                    "chose "
                        + HumanReadable.rounded(deployment.field().radio().rangeMetres())
                        + " m"));
  }

  @Test
  void theRefereeNamesWhomAWrongListMissesAndAccuses() {
    PreparedScenario prepared =
        PreparedScenario.of(TestRuns.scenario("grid=5x1", "base=-10,0", "range=10", "dead=4"));
    var list = new BitSet();
    list.set(2);
    list.set(5);
    assertThat(
            Referee.score(
                prepared.deployment(), prepared.state(), Referee.linked(prepared.state()), list))
        .isEqualTo(
            new DiagnosisReport.Truth(List.of("4"), List.of("5"), List.of("4"), List.of("2")));
  }
}
