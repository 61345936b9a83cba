package org.rollcall.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.algorithm.engine.InMemoryOracle;
import org.rollcall.algorithm.engine.SearchRunner;
import org.rollcall.algorithm.engine.StrictTestbed;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.diagnosis.station.RoundPurpose;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

class RosterRunTest {
  private static final int PAYLOAD_BYTES = Reply.DEFAULT_PAYLOAD_BYTES;

  private static final RosterRun ON_ACTORS = new RosterRun(true, false);

  private static ClusterNode node;

  @BeforeAll
  static void start() {
    node = ClusterNode.standalone();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @ParameterizedTest
  @MethodSource("org.rollcall.algorithm.engine.AlgorithmCatalogue#names")
  void theActorsAndTheOracleMakeTheSameTests(String name) {
    Algorithm algorithm = AlgorithmCatalogue.named(name);
    // Enough that sketches overflow and bitmaps take two windows, where rounds are few.
    boolean decodes = algorithm instanceof Algorithm.Decoding;
    for (String estimate : decodes ? List.of("count") : List.of("count", "sampled")) {
      var tuning = new AlgorithmSettings(estimate, null, null);
      int sensors = decodes ? 800 : 200;
      Scenario scenario = roster(name, sensors, decodes ? 90 : 30).with(Settings.SEED, "11");
      List<BitSet> onActors = new CopyOnWriteArrayList<>();
      DiagnosisReport report;
      try (DiagnosisRunner diagnosisRunner = DiagnosisRunner.on(node, ON_ACTORS.field(scenario))) {
        diagnosisRunner.listen(
            event -> {
              if (event instanceof RunEvent.Asked asked
                  && !asked.purpose().equals(RoundPurpose.CONFIRM.label())) {
                onActors.add(asked.testedNumbers());
              }
            });
        report = diagnosisRunner.diagnose(algorithm, tuning);
      }
      int[] silent = report.silent().stream().mapToInt(Integer::parseInt).toArray();
      var onOracle = new Recording(new InMemoryOracle(sensors, silent, PAYLOAD_BYTES));

      SearchRunner.run(algorithm, tuning, 11, onOracle);

      assertThat(report.confirmed() && report.exact()).isTrue();
      assertThat(onActors).isNotEmpty().isEqualTo(onOracle.tested);
    }
  }

  @Test
  void autoTakesTwentyTimesFewerRoundsAndEightTimesLessEnergyThanCounting() {
    var auto = measures("auto", 10_000, 100);
    var counting = measures("counting", 10_000, 100);

    assertThat(counting.get("totalRounds")).isGreaterThan(20 * auto.get("totalRounds"));
    assertThat(counting.get("joules")).isGreaterThan(8 * auto.get("joules"));
  }

  @Test
  void autoTakesTwoRoundsInAllOnASmallField() {
    assertThat(measures("auto", 54, 11).get("totalRounds")).isLessThanOrEqualTo(2);
  }

  private static Map<String, Double> measures(String algorithm, int sensors, int dead) {
    RunRow row =
        ON_ACTORS.run(
            () -> node, roster(algorithm, sensors, dead).with(Settings.ESTIMATE, "count"));
    assertThat(row.verdict()).isEqualTo(RunRow.Verdict.RIGHT);
    return ON_ACTORS.figures(row).entrySet().stream()
        .collect(Collectors.toMap(figure -> figure.getKey().key(), Map.Entry::getValue));
  }

  private static Scenario roster(String algorithm, int sensors, int dead) {
    return Scenario.EMPTY
        .with(Settings.ALGORITHM, algorithm)
        .with(Settings.RANDOM, Integer.toString(sensors))
        .with(Settings.DEAD_COUNT, Integer.toString(dead));
  }

  /** Notes the sensors of each test, less those that earlier passes have removed. */
  private static final class Recording extends StrictTestbed {
    private final List<BitSet> tested = new ArrayList<>();
    private BitSet active;
    private BitSet deferred = new BitSet();

    Recording(InMemoryOracle oracle) {
      super(() -> oracle);
      active = new BitSet();
      active.set(1, sensors() + 1);
    }

    @Override
    public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
      tested.add(activeIn(selection));
      return super.test(selection, aggregate);
    }

    @Override
    public void defer(SensorSelection selection) {
      deferred.or(activeIn(selection));
      super.defer(selection);
    }

    @Override
    public void nextPass() {
      active = deferred;
      deferred = new BitSet();
      super.nextPass();
    }

    private BitSet activeIn(SensorSelection selection) {
      var numbers = new BitSet();
      selection.forEach(sensors(), (number, place) -> numbers.set(number));
      numbers.and(active);
      return numbers;
    }
  }
}
