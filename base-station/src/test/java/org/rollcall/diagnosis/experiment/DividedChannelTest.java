package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.worker.Emulation;

/** One seed gives one result, frame for frame, however the channel is divided. */
class DividedChannelTest {
  private static final String FIELD = "radio=csma|random=60|dead-count=2|persistence=0|";

  private record Outcome(JsonNode report, List<String> seen, List<ChannelRecord> traced) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loss=0.2|interference-range=18",
        "propagation=log-distance|shadowing=4|tx-power=-25",
        "mobility=waypoint:0.3",
        "gateway=2,2|gateway=35,35|fault=90ms: kill gateway1|fault=2s: revive gateway1",
        "battery=0.06|fault=1500ms: revive random 5",
        "fault=101ms: kill random 9|fault=207ms: jam area 20,20,12 for 300ms|fault=1s: revive random 4"
      })
  void threadsAndWorkersChangeNothing(String settings) {
    Outcome whole;
    try (ClusterNode node = ClusterNode.standalone()) {
      whole = run(watch -> DiagnosisRunner.on(node, prepare(settings + "|threads=1"), watch));
      assertThat(run(watch -> DiagnosisRunner.on(node, prepare(settings + "|threads=5"), watch)))
          .isEqualTo(whole);
    }
    assertThat(whole.seen()).hasSizeGreaterThan(500);
    assertThat(whole.traced()).hasSizeGreaterThan(5000);

    try (ClusterNode station = ClusterNode.lead(NodeSettings.loopback());
        ClusterNode first = ClusterNode.join(NodeSettings.loopback(), station.endpoint());
        ClusterNode second = ClusterNode.join(NodeSettings.loopback(), station.endpoint())) {
      Outcome spread =
          run(
              watch ->
                  DiagnosisRunner.leading(
                      station,
                      prepare(settings + "|threads=2|workers=2"),
                      watch.andThen(
                          runner ->
                              Stream.of(first, second)
                                  .forEach(worker -> Emulation.serve(worker, 0, null, () -> {})))));
      assertThat(spread).isEqualTo(whole);
    }
  }

  private static PreparedScenario prepare(String settings) {
    Scenario scenario = Scenario.EMPTY;
    Map<String, List<String>> given = new LinkedHashMap<>();
    for (String pair : (FIELD + settings).split("\\|")) {
      given.computeIfAbsent(pair.split("=")[0], key -> new ArrayList<>()).add(pair.split("=")[1]);
    }
    for (var entry : given.entrySet()) {
      scenario =
          scenario.with(
              Settings.named(entry.getKey(), ""), entry.getValue().toArray(String[]::new));
    }
    return PreparedScenario.of(scenario);
  }

  private static Outcome run(Function<Consumer<DiagnosisRunner>, DiagnosisRunner> start) {
    List<String> seen = new ArrayList<>();
    List<ChannelRecord> traced = new ArrayList<>();
    try (DiagnosisRunner runner =
        start.apply(
            booting -> {
              Emulation emulation = booting.emulation();
              emulation.captureTo(
                  (micros, frame) -> seen.add(micros + " " + HexFormat.of().formatHex(frame)));
              emulation.traceTo(
                  record -> {
                    if (!(record instanceof ChannelRecord.OnAir
                        || record instanceof ChannelRecord.Said)) {
                      traced.add(record);
                    }
                  });
              emulation.observe(
                  (node, micros, output) ->
                      seen.add(micros + " " + node + " " + output.getClass()));
            })) {
      ObjectNode report = JsonOutput.MAPPER.valueToTree(runner.diagnose());
      return new Outcome(report.without("run"), seen, traced);
    }
  }
}
