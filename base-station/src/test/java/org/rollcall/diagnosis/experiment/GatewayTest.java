package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.FieldState;

/** {@code -Dgateways.seeds=300} makes the trial of docs/gateways.md. */
class GatewayTest {
  private static final int SEEDS = Integer.getInteger("gateways.seeds", 8);

  /** Two blocks of nine, which a gap parts. */
  private static String[] islands(Path folder, String... more) throws IOException {
    var rows = new StringBuilder("id,x,y\n");
    for (int i = 0; i < 18; i++) {
      rows.append(
          "%s%d,%d,%d\n"
              .formatted(i < 9 ? "w" : "e", i % 9, i / 9 * 200 + i % 3 * 10, i % 9 / 3 * 10));
    }
    Path layout = Files.writeString(folder.resolve("islands.csv"), rows);
    return Stream.concat(
            Stream.of("layout=" + layout, "range=11", "gateway=-10,0", "gateway=230,0"),
            Stream.of(more))
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma"})
  void twoIslandsAreDiagnosedExactlyByEveryAlgorithm(String radio, @TempDir Path folder)
      throws IOException {
    try (DiagnosisRunner runner =
        TestRuns.start(
            PreparedScenario.of(
                TestRuns.scenario(islands(folder, "radio=" + radio, "dead=w4,e3,e7"))))) {
      for (Algorithm algorithm :
          AlgorithmCatalogue.names().stream().map(AlgorithmCatalogue::named).toList()) {
        DiagnosisReport report =
            runner.diagnose(algorithm, runner.prepared().stationInput().tuning());
        TestRuns.assertRight(report);
        assertThat(report.likelyDead()).as(algorithm.name()).containsExactly("w4", "e3", "e7");
        assertThat(report.shadowed()).containsExactly("e6");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma"})
  void theSensorsBehindADeadGatewayAreShadowedAndNotLikelyDead(String radio, @TempDir Path folder)
      throws IOException {
    DiagnosisReport report = TestRuns.diagnose(islands(folder, "radio=" + radio, "dead=gateway1"));

    TestRuns.assertRight(report);
    assertThat(report.likelyDead()).isEmpty();
    assertThat(report.shadowed()).hasSize(9).allMatch(id -> id.startsWith("w"));
    assertThat(report.warnings()).containsExactly("The gateway gateway1 is dead.");
    assertThat(report.deadGateways()).containsExactly("gateway1");
  }

  @ParameterizedTest
  @CsvSource({"ideal, station", "ideal, gateway1", "csma, station", "csma, gateway1"})
  void theOtherEndOfAChainTakesOverFromAGatewayThatDiesInARound(String radio, String victim) {
    DiagnosisReport report =
        TestRuns.diagnose(
            "grid=24x1",
            "base=-10,0",
            "gateway=240,0",
            "radio=" + radio,
            "fault=5ms: kill " + victim);

    TestRuns.assertRight(report);
    assertThat(report.silent()).isEmpty();
    assertThat(report.radio().maxDepth()).isEqualTo(24);
  }

  @Test
  void aGatewayHasNoBatteryAndItsEnergyIsInNoSum() {
    DiagnosisReport near = TestRuns.diagnose("grid=1x1", "base=5,0");
    DiagnosisReport through = TestRuns.diagnose("grid=1x1", "base=500,0", "gateway=5,0");

    assertThat(through.radio().joules()).isPositive().isEqualTo(near.radio().joules());
    assertThat(through.radio().busiestSensor()).isEqualTo("1");
  }

  @Test
  void seededFieldsWhoseGatewaysComeAndGoAreDiagnosedExactly() {
    int confirmed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var random = new SplittableRandom(seed);
      List<String> settings =
          new ArrayList<>(
              List.of(
                  "seed=" + seed,
                  "random=" + random.nextInt(20, 70),
                  "degree=" + random.nextInt(5, 12),
                  "radio=" + (seed % 2 == 0 ? "ideal" : "csma"),
                  "dead-count=" + random.nextInt(5),
                  "loss=" + random.nextInt(3) / 10.0,
                  "persistence=0",
                  "algorithm="
                      + List.of("auto", "collect", "deferral", "sketch").get(random.nextInt(4))));
      int gateways = random.nextInt(1, 4);
      for (int gateway = 0; gateway < gateways; gateway++) {
        settings.add("gateway=%d,%d".formatted(random.nextInt(35), random.nextInt(35)));
      }
      String victim =
          random.nextInt(3) == 0 ? "station" : "gateway" + random.nextInt(1, gateways + 1);
      settings.add(
          "fault=%dms: kill %s".formatted(random.nextInt(seed % 2 == 0 ? 60 : 600), victim));
      if (random.nextBoolean()) {
        settings.add("fault=round 3: revive " + victim);
      }
      try (DiagnosisRunner runner =
          TestRuns.start(PreparedScenario.of(TestRuns.scenario(settings.toArray(String[]::new))))) {
        DiagnosisReport report = runner.diagnose();
        assertThat(report.silent())
            .as("%s", settings)
            .isEqualTo(
                DiagnosisRunner.await(
                    runner
                        .emulation()
                        .inspect(state -> unheard(runner.prepared().deployment(), state))));
        confirmed += report.confirmed() ? 1 : 0;
      }
    }
    assertThat(confirmed).isEqualTo(SEEDS);
  }

  /** By distances alone, so that it owes the product's own searches nothing. */
  private static List<String> unheard(Deployment deployment, FieldState state) {
    Positions places = state.positions();
    int sensors = deployment.roster().size();
    boolean[] heard = new boolean[places.size()];
    for (int sweep = 0; sweep <= heard.length; sweep++) {
      for (int node = 0; node < heard.length; node++) {
        Point place = places.at(node);
        heard[node] |=
            state.lives().alive(node)
                && (node == 0
                    || node > sensors
                    || IntStream.range(0, heard.length)
                        .anyMatch(
                            other -> heard[other] && places.distanceSquared(other, place) <= 100));
      }
    }
    return deployment.ids(IntStream.rangeClosed(1, sensors).filter(node -> !heard[node]));
  }
}
