package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.api.FirmwareResult;
import org.rollcall.api.Rollcall;
import org.rollcall.cli.console.ExitStatus;

class RunCommandTest {
  private static final String LINE = "run -q --firmware flood --grid 20x1 --base -10,0 --range 10";
  private static final String TALK =
      "run -q --firmware talking --grid 2x1 --drift-ppm 0 --for 2.5s";

  @TempDir private Path folder;

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private List<String> column(String name) throws IOException {
    List<String> rows = lines("sensors.csv");
    int at = List.of(rows.get(0).split(",")).indexOf(name);
    return rows.stream().skip(1).map(row -> row.split(",", -1)[at]).toList();
  }

  private static List<String> distancesUpTo(int last) {
    return IntStream.rangeClosed(1, 20)
        .mapToObj(id -> id <= last ? Integer.toString(id) : "")
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 20", "2, 0", "3, 300"})
  void onACalmLineTheHopsAreTheDistance(int seed, int jitter) throws IOException {
    JsonNode report =
        CommandResult.of(
                LINE + " --json --seed " + seed + " --set jitter=" + jitter + " --out " + folder)
            .json();

    assertThat(column("hops")).isEqualTo(distancesUpTo(20));
    assertThat(report.at("/metrics/hops"))
        .hasToString("{\"count\":20,\"mean\":10.5,\"min\":1.0,\"max\":20.0}");
    assertThat(report.at("/radio/frames").asInt()).isEqualTo(21);
    assertThat(report.at("/radio/seconds").asDouble()).isEqualTo(10);
    // Each of 21 nodes has a timer and a send's end, and each of 20 links carries a frame each way.
    assertThat(report.at("/run/events").asInt()).isEqualTo(2 * 21 + 2 * 20);
  }

  @ParameterizedTest
  @CsvSource({"--dead, 8", "--fault, 5ms: kill 8"})
  void nobodyBehindADeadRelayRecordsAnything(String option, String value) throws IOException {
    var words =
        Stream.concat(Stream.of((LINE + " --out " + folder).split(" ")), Stream.of(option, value));
    CommandResult result = CommandResult.ofWords(words.toArray(String[]::new));

    assertThat(column("hops")).isEqualTo(distancesUpTo(7));
    assertThat(result.out()).containsPattern("Dead +8\n").containsPattern("hops +7 +4 +1 +7");
  }

  @Test
  void theLogIsInTheOrderOfTimeAndTheFirmwareGetsOnlyTheUsersSettings() throws IOException {
    CommandResult.of(TALK + " --json --set a=1 --set b=x=y --set a=2 --out " + folder).json();

    assertThat(lines("nodes.log"))
        .containsExactly(
            "0.000000 station up with {a=2, b=x=y}",
            "0.000000 1 up with {a=2, b=x=y}",
            "0.000000 2 up with {a=2, b=x=y}",
            "0.981000 2 tick?1",
            "0.991000 1 tick?1",
            "1.001000 station tick?1",
            "1.982000 2 tick?2",
            "1.992000 1 tick?2",
            "2.002000 station tick?2");
  }

  @Test
  void aMetricCountsTheStationAndTakesNoOtherColumnsPlace() throws IOException {
    JsonNode report =
        CommandResult.of(TALK + " --json --set names=id+metric.id+parent --out " + folder).json();

    assertThat(report.at("/metrics/id"))
        .hasToString("{\"count\":3,\"mean\":1.0,\"min\":0.0,\"max\":2.0}");
    assertThat(lines("sensors.csv").get(0))
        .startsWith("id,")
        .endsWith(",address,metric.id,metric.metric.id,parent");
  }

  @Test
  void whatWasSavedStaysWhenTheFirmwareFails() throws IOException {
    CommandResult result =
        CommandResult.of(
            TALK + " --set fail=2 --pcap " + folder.resolve("air.pcap") + " --out " + folder);

    assertThat(result.status()).isEqualTo(ExitStatus.FAILURE);
    assertThat(result.err()).hasLineCount(1).contains("sensor 2", "1.982000 s", "out of ticks");
    assertThat(lines("nodes.log")).hasSize(7).endsWith("1.982000 2 tick?2");
    assertThat(folder.resolve("air.pcap")).isNotEmptyFile();
    assertThat(folder.resolve("report.json")).doesNotExist();
    assertThat(CommandResult.of("replay -q " + folder).err()).isEqualTo(result.err());
  }

  @Test
  void endlessNamesOfMetricsEndTheRun() {
    CommandResult result = CommandResult.of(TALK + " --set more=256");

    assertThat(result.status()).isEqualTo(ExitStatus.FAILURE);
    assertThat(result.err()).hasLineCount(1).contains("the station", "0.000000 s", "256");
  }

  @Test
  void aSavedRunReplaysAndAChangedMetricShows() throws IOException {
    CommandResult.of(
            "run -q --json --firmware trickle --set k=2 --for 3s --layout ../deploy/examples/orchard.csv --loss 0.2 --out "
                + folder)
        .json();
    assertThat(lines("scenario.conf")).noneMatch(line -> line.startsWith("algorithm"));
    assertThat(CommandResult.of("replay -q --json " + folder).json().get("same").asBoolean())
        .isTrue();

    Path scenario = folder.resolve("scenario.conf");
    Files.writeString(scenario, Files.readString(scenario).replace("k=2", "k=3"));
    assertThat(CommandResult.of("replay -q " + folder).out())
        .contains("metrics.broadcasts.mean was");

    Files.delete(folder.resolve("report.json"));
    assertThat(CommandResult.of("replay -q " + folder).out()).contains("cut short after 1 event");
  }

  @Test
  void aLongerRunBeginsAsAShorterOne() throws IOException {
    String line =
        "run -q --json --firmware trickle --random 30 --loss 0.1 --mobility waypoint:5 --pcap "
            + folder;
    CommandResult.of(line + "/short --for 1777ms").json();
    CommandResult.of(line + "/long --for 5s").json();

    byte[] shorter = Files.readAllBytes(folder.resolve("short"));
    assertThat(Files.readAllBytes(folder.resolve("long")))
        .hasSizeGreaterThan(shorter.length)
        .startsWith(shorter);
  }

  @Test
  void theJavaApiGivesTheSameReportAndTheLog() throws IOException {
    List<String> log = new ArrayList<>();
    FirmwareResult result =
        Rollcall.create()
            .with("firmware", "talking")
            .with("grid", "2x1")
            .with("drift-ppm", 0)
            .with("for", "2.5s")
            .run(log::add);

    assertThat(result).hasToString(CommandResult.of(TALK + " --out " + folder).out());
    assertThat(log).isEqualTo(lines("nodes.log"));
    assertThat(result.bySensor("address")).isEqualTo(Map.of("1", 1.0, "2", 2.0));
    assertThat(result.metric("address").getCount()).isEqualTo(3);
    assertThat(result.metric("other").getCount()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "run --grid 2x2, name the firmware",
    "run --grid 2x2 --firmware flod, flood",
    "run --grid 2x2 --firmware flood --radio ideal, the ideal radio runs no firmware",
    "run --grid 2x2 --firmware flood --set jitter, KEY=VALUE",
    "run --grid 2x2 --firmware flood --for 0s, 1ms to 30y",
    "run --grid 2x2 --firmware flood --algorithm auto, --algorithm"
  })
  void badInputIsRefusedAndSavesNothing(String line, String cause) {
    CommandResult.of(line + " --out " + folder).assertRefused(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFaultNeedsATime() {
    CommandResult.ofWords(
            "run", "--firmware", "flood", "--grid", "2x2", "--fault", "round 2: kill 1")
        .assertRefused("rounds");
  }
}
