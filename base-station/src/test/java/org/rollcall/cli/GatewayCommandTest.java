package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatewayCommandTest {
  private static final String CHAIN = "--grid 8x1 --base -10,0 --gateway 80,0 -q --json";

  @TempDir private Path folder;

  private static JsonNode monitor(String options, String... faults) throws IOException {
    Stream<String> words =
        Stream.of(("monitor --every 1min --for 20min --exact " + CHAIN + " " + options).split(" "));
    return CommandResult.ofWords(
            Stream.concat(words, Stream.of(faults).flatMap(fault -> Stream.of("--fault", fault)))
                .toArray(String[]::new))
        .json();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--radio ideal", "--radio csma", "--firmware heartbeat-tree"})
  void aMonitorRaisesNoAlarmForADeadGatewayAndOneForADeadSensor(String options) throws IOException {
    JsonNode report =
        monitor(options, "150s: kill gateway1", "450s: revive gateway1", "930s: kill 4");

    assertThat(report.get("alarms").asInt()).isEqualTo(1);
    assertThat(report.get("deaths").asInt()).isEqualTo(1);
    assertThat(report.get("noticed").asInt()).isEqualTo(1);
  }

  @Test
  void theRootsOfAQuietFieldAgreeSoThatItsSensorsSleep() throws IOException {
    assertThat(monitor("--radio csma").get("radioOnSeconds").asDouble()).isBetween(0.001, 0.1);
  }

  @Test
  void aFirmwareRunsOnTheGatewaysToo() throws IOException {
    JsonNode report = CommandResult.of("run --firmware flood --for 2s " + CHAIN).json();

    assertThat(report.at("/metrics/hops/max").asInt()).isEqualTo(4);
  }

  @Test
  void aSavedRunKeepsItsGateways() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("site.conf"),
            "grid = 8x1\nbase = [-10, 0]\ngateway = [[80, 0], [40, 5]]\ndead = [gateway2, 3]\n");
    Path saved = folder.resolve("run");

    assertThat(
            CommandResult.of("diagnose -q --json %s --out %s".formatted(scenario, saved))
                .json()
                .get("silent")
                .toString())
        .isEqualTo("[\"3\"]");
    assertThat(saved.resolve("sensors.csv")).content().contains("gateway1");
    assertThat(CommandResult.of("replay -q --json " + saved).json().get("same").asBoolean())
        .isTrue();
  }

  @Test
  void aMapsMarksCountOnlyWhenAskedFor() throws IOException {
    Path map =
        Files.writeString(
            folder.resolve("meshviewer.json"),
            """
        {"nodes": [{"node_id": "a", "is_gateway": true}, {"node_id": "b", "is_gateway": false},
                   {"node_id": "c"}, {"node_id": "d", "is_gateway": true}],
         "links": [{"source": "a", "target": "b", "source_tq": 1, "target_tq": 1},
                   {"source": "c", "target": "d", "source_tq": 1, "target_tq": 1}]}
        """);
    Path table =
        Files.writeString(
            folder.resolve("site.csv"), "id,x,y,Role\nbr,0,0,Border router\ns,500,0,sensor\n");

    JsonNode marked = CommandResult.of("inspect --json --gateways-from-map --links " + map).json();

    assertThat(marked.get("gateways").findValuesAsText("id")).containsExactly("a", "d");
    assertThat(marked.at("/gateways/1/cutsOff").asInt()).isEqualTo(1);
    assertThat(marked.get("unreachable")).isEmpty();
    assertThat(CommandResult.of("inspect --json --links " + map).json().get("unreachable"))
        .hasSize(2);
    assertThat(
            CommandResult.of(
                    "inspect --json --range 9 --base 505,0 --gateways-from-map --layout " + table)
                .json()
                .get("sensors")
                .asInt())
        .isEqualTo(1);
    CommandResult.of("inspect --gateway 1,2 --links " + map).assertRefused("--gateway-id");
    CommandResult.of("inspect --grid 2x2 --gateways-from-map").assertRefused("no node is marked");
    CommandResult.of("inspect --grid 2x2 --base 0,0 --base 5,5").assertRefused("--gateway");
  }
}
