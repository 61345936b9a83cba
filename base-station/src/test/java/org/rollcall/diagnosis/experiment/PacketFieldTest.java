package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rollcall.diagnosis.experiment.TestRuns.assertRight;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.output.report.TextReport;

/** Whole diagnoses under the packet radio. */
@Timeout(300)
class PacketFieldTest {
  private static final String ALGORITHMS = "org.rollcall.algorithm.engine.AlgorithmCatalogue#names";

  private final List<RunEvent> events = new ArrayList<>();

  /** From settings with bars between them. */
  private DiagnosisReport diagnose(String settings) {
    return TestRuns.diagnose(events::add, ("radio=csma|" + settings).split("\\|"));
  }

  private Stream<RunEvent.Asked> rounds() {
    return events.stream().filter(RunEvent.Asked.class::isInstance).map(RunEvent.Asked.class::cast);
  }

  @ParameterizedTest
  @MethodSource(ALGORITHMS)
  void givesTheKnownAnswersOfTheIntelLab(String algorithm) {
    String lab =
        "layout=" + PublicData.file("intel-lab.txt") + "|base=20,16|algorithm=" + algorithm;
    DiagnosisReport cut = diagnose(lab + "|range=6.5|dead=13,23");

    assertRight(cut);
    assertThat(cut.likelyDead()).containsExactly("13", "23");
    assertThat(cut.shadowed())
        .map(Integer::parseInt)
        .containsExactly(14, 15, 16, 17, 18, 19, 20, 21, 22);
    assertThat(diagnose(lab + "|range=8|dead=5,15,18").silent()).containsExactly("5", "15", "18");
    assertThat(diagnose(lab + "|range=6.5|dead=5,15,18").silent()).containsExactly("5", "15", "18");
    assertThat(diagnose(lab + "|range=6.5").silent()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(ALGORITHMS)
  void everyAlgorithmFinishesByItself(String algorithm) {
    DiagnosisReport report = diagnose("grid=6x6|dead=3,14,15,30|payload=64|algorithm=" + algorithm);

    assertRight(report);
    assertThat(report.finishedBy()).isEqualTo(DiagnosisReport.BY_ALGORITHM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "random=400|dead-count=10",
        "random=200|dead-count=10|loss=0.1",
        "random=100|dead-count=5|loss=0.3|algorithm=deferral",
        "grid=10x10|range=200|dead-count=10",
        "random=100|degree=20|dead-count=3|mobility=waypoint:0.2",
        "random=600|degree=5|propagation=log-distance|shadowing=3|dead-count=20|seed=4",
        "grid=20x1|base=-10,0|range=10|loss=0.5|dead=20"
      })
  void isRightOnAHardFieldAndCountsNoReplyTwice(String settings) {
    DiagnosisReport report = diagnose(settings);

    assertRight(report);
    assertThat(rounds())
        .allMatch(round -> round.answered() <= report.sensors() - report.truth().dead().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"random=500|degree=40", "random=2000|degree=8"})
  void collisionsOnCalmAirAreNotTakenForLoss(String field) {
    long whenTold = framesOfASearchRound(field + "|expected-loss=0");

    assertThat(framesOfASearchRound(field)).isCloseTo(whenTold, withinPercentage(4));
  }

  private long framesOfASearchRound(String field) {
    events.clear();
    assertRight(diagnose(field + "|dead-count=3|algorithm=counting"));
    long[] soFar = rounds().mapToLong(round -> round.radio().frames()).toArray();
    return soFar[3] - soFar[2];
  }

  @Test
  void aRelayServesMoreHiddenChildrenThanItsTableHolds(@TempDir Path folder) throws IOException {
    String spokes =
        IntStream.rangeClosed(1, 450)
            .mapToObj(i -> "hub s" + i + "\ns" + i + " hub\n")
            .collect(Collectors.joining());
    Path links = Files.writeString(folder.resolve("star.txt"), "base hub\nhub base\n" + spokes);

    DiagnosisReport report = diagnose("links=" + links + "|base-id=base|dead=s7");

    assertRight(report);
    assertThat(report.radio().busiestSensor()).isNotEqualTo("s7");
  }

  /** Hardly two rounds are answered by the same sensors, and the weakest links hold rounds open. */
  @ParameterizedTest
  @CsvSource({"1, 800, auto", "2, 800, auto", "3, 200, collect", "4, 100, deferral"})
  void sensorsThatComeAndGoOverWeakLinksDoNotHoldTheListUp(
      int seed, int nodes, String algorithm, @TempDir Path folder) throws IOException {
    ChaosField mesh = ChaosField.mesh(new SplittableRandom(seed), nodes, folder);

    DiagnosisReport report =
        diagnose(String.join("|", mesh.settings()) + "|dead-count=3|algorithm=" + algorithm);

    assertRight(report);
    assertThat(report.truth().cutOff()).hasSizeGreaterThan(nodes / 10);
    assertThat(report.radio().seconds()).isLessThan(600);
  }

  @Test
  void aSensorBeyondReachThatHasOnlyJustFallenSilentIsListedWithAWarning(@TempDir Path folder)
      throws IOException {
    Path links =
        Files.writeString(
            folder.resolve("weak.csv"), "src,dst,pdr\nbase,a,1\nbase,b,1\na,far,0.9\nfar,end,1\n");

    DiagnosisReport report =
        diagnose(
            "links="
                + links
                + "|columns=symmetric=yes|base-id=base|min-link=0.95|dead=b|fault=round 4: kill end");

    assertRight(report);
    assertThat(report.likelyDead()).containsExactly("b");
    assertThat(report.shadowed()).containsExactly("end");
    assertThat(report.warnings()).singleElement().asString().endsWith("no usable path: end.");
  }

  /** The cut-off depends on how a chip's readings round, and must pass every link that counts. */
  @ParameterizedTest
  @ValueSource(strings = {"-106.99", "-100.3", "-95.8", "-95.05"})
  void aLinkThatOnlyJustCountsIsNeverShunned(String noiseFloor, @TempDir Path folder)
      throws IOException {
    ChaosField.mesh(new SplittableRandom(5), 60, folder);
    Path links = folder.resolve("links.csv");
    Files.writeString(links, Files.readString(links) + "0,far,0.5\nfar,0,0.5\n");

    DiagnosisReport report =
        diagnose("links=" + links + "|base-id=0|dead=7|noise-floor=" + noiseFloor);

    assertRight(report);
    assertThat(report.silent()).doesNotContain("far");
  }

  /** A round takes a join, a reply, their acknowledgements and two copies, and some collide. */
  @Test
  void aCalmDiagnosisTakesFourRoundsOfFewFrames() {
    DiagnosisReport report = diagnose("random=1000|dead-count=10");

    assertRight(report);
    assertThat(report.rounds().total()).isEqualTo(4);
    assertThat(report.radio().frames() / 1000.0 / 4).isBetween(6.0, 10.0);
    assertThat(report.radio().joules()).isLessThan(2 * 98);
  }

  @Test
  void theReportSaysWhatTheListRestsOn() {
    DiagnosisReport report = diagnose("grid=12x1|base=-10,0|range=10|dead=9|patience=20s");

    assertRight(report);
    assertThat(report.evidence().silentSeconds()).isBetween(20.0, report.radio().seconds());
    assertThat(report.evidence().calls()).isGreaterThanOrEqualTo(128);
    assertThat(TextReport.of(report))
        .containsPattern("Evidence +silent for 2\\d.*rounds, and \\d+ calls");
    assertThat(diagnose("grid=3x3").evidence()).isNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aLongPatienceNeitherOutsleepsARoundNorDrainsALiveSuspect(int seed) {
    DiagnosisReport report =
        diagnose(
            "grid=3x1|base=10,10|range=15|dead=3|patience=30d|battery=2500mAh|fault=round 1: jam area 0,0,1 for 800ms|seed="
                + seed);

    assertRight(report);
    assertThat(report.silent()).containsExactly("3");
    assertThat(report.radio().seconds() / 86_400).isBetween(30.0, 30.1);
  }

  @Test
  void tooManySuspectsToNameAreConfirmedByRoundsThatLieSecondsApart() {
    DiagnosisReport report = diagnose("random=600|degree=20|dead-count=120");

    assertRight(report);
    assertThat(report.evidence().calls()).isZero();
    assertThat(report.evidence().silentSeconds()).isGreaterThan(3);
    assertThat(report.evidence().rounds()).isGreaterThanOrEqualTo(3);
  }

  @Test
  void aSensorThatMissesEveryFloodIsSavedByACall() {
    DiagnosisReport report =
        diagnose("grid=5x1|base=-10,0|range=10|fault=0s: jam area 40,0,1 for 2500ms");

    assertRight(report);
    assertThat(report.silent()).isEmpty();
    assertThat(rounds()).anyMatch(round -> round.remark().contains("5 acknowledged a call"));
  }

  /** Sensor 9 is jammed through the first calls. A death in the round after them spoils those. */
  @Test
  void callsFromBeforeAChangeAreMadeAgain() {
    DiagnosisReport report =
        diagnose("grid=3x3|dead=1|fault=0s: jam area 20,20,1 for 1min|fault=round 4: kill 3");

    assertThat(report.silent()).containsExactly("1", "3", "9");
    assertThat(rounds().filter(round -> round.remark().contains("is to call 9")))
        .extracting(RunEvent.Asked::round)
        .containsExactly(3, 5);
    assertThat(report.rounds().total()).isEqualTo(6);
  }

  @Test
  void aSensorOnALinkTooWeakForTheSurveyUnsettlesNothing(@TempDir Path folder) throws IOException {
    String weak =
        IntStream.rangeClosed(1, 12)
            .mapToObj(i -> "a,w%d,0.0%d\n".formatted(i, 2 + i % 8))
            .collect(Collectors.joining());
    Path links =
        Files.writeString(folder.resolve("weak.csv"), "src,dst,pdr\nbase,a,1\na,b,1\n" + weak);
    for (int seed = 1; seed <= 5; seed++) {
      assertRight(
          diagnose("links=" + links + "|columns=symmetric=yes|base-id=base|dead=b|seed=" + seed));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csma", "ideal"})
  void aDeadRelayIsConfirmedThoughOnlyThePoorestLinksAnswer(String radio, @TempDir Path folder)
      throws IOException {
    String far =
        IntStream.rangeClosed(1, 40)
            .mapToObj(i -> "f%d,f%d,1\n".formatted(i / 2, i))
            .collect(Collectors.joining());
    Path links =
        Files.writeString(
            folder.resolve("relay.csv"),
            "src,dst,pdr\nbase,a,0.8\nbase,b,0.8\nbase,c,0.8\nbase,f0,1\n" + far);

    DiagnosisReport report =
        TestRuns.diagnose(
            "links=" + links, "columns=symmetric=yes", "base-id=base", "dead=f0", "radio=" + radio);

    assertRight(report);
    assertThat(report.silent()).hasSize(41);
  }

  /** With any buffer, a third of the seeds lose a sensor to collisions in the first flood. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void collectingThroughOneRelayWorksWithTheSmallestBuffer(int seed) {
    DiagnosisReport report =
        diagnose(
            "grid=40x4|base=-10,0|range=11|dead=77|algorithm=collect-each|buffer=192|seed=" + seed);

    assertRight(report);
    assertThat(report.finishedBy()).isEqualTo(DiagnosisReport.BY_ALGORITHM);
  }

  @Test
  void aBatteryIsEmptyAtItsInstant() {
    DiagnosisReport report = diagnose("grid=3x3|battery=0.01|persistence=0");

    assertThat(report.truth().dead()).hasSize(9);
    assertThat(report.radio().joules()).isCloseTo(0.09, within(1e-6));
  }

  @Test
  void aDeathStopsTheSpendingAtItsInstant() {
    DiagnosisReport report =
        diagnose("grid=1x1|base=5,0|range=10|send-current=18.8|fault=100ms: kill 1");

    assertThat(report.radio().joules()).isCloseTo(0.1 * 3 * 0.0188, within(1e-12));
  }

  @Test
  void aJamEndsAtItsInstantWithinARound() {
    DiagnosisReport report =
        diagnose("grid=5x1|base=-10,0|range=10|fault=0ms: jam area -10,0,1 for 50ms");

    assertThat(report.silent()).isEmpty();
    assertThat(report.rounds().total()).isEqualTo(1);
  }

  @Test
  void aRelayThatDiesInARoundHoldsNothingUp() {
    DiagnosisReport report = diagnose("grid=12x1|base=-10,0|range=10|fault=300ms: kill 4");

    assertRight(report);
    assertThat(report.likelyDead()).containsExactly("4");
    assertThat(rounds().findFirst().orElseThrow().answered()).isEqualTo(3);
  }

  @Test
  void aWiderInterferenceRangeCostsMoreTime() {
    String field = "grid=12x12|range=15|algorithm=counting|dead=5,50";

    assertThat(diagnose(field + "|interference-range=45").radio().seconds())
        .isGreaterThan(1.2 * diagnose(field).radio().seconds());
  }
}
