package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.timeline.TimelineRecorder;
import org.rollcall.output.timeline.TimelineScope;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** The data in a timeline's page, held against the capture and the meters of the same run. */
class TimelineCommandTest {

  private static final String DIAGNOSIS = "diagnose --grid 5x5 --radio csma --dead 7 --loss 0.1";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        DIAGNOSIS,
        "run --firmware flood --grid 5x5 --for 1s",
        "monitor --grid 2x1 --every 1min --for 20h --fault 10h:kill\t2"
      })
  void theFramesAndTheirTimesAreTheCaptures(String run) throws IOException {
    JsonNode page = timeline(run + " --pcap " + folder.resolve("air.pcap"));
    var capture = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("air.pcap")));
    List<String> captured = new ArrayList<>();
    for (int at = 24; at < capture.limit(); at += 16 + capture.getInt(at + 8)) {
      long micros = 1_000_000L * capture.getInt(at) + capture.getInt(at + 4);
      captured.add(
          (captured.size() + 1)
              + " "
              + micros
              + " "
              + HexFormat.of()
                  .formatHex(capture.array(), at + 16, at + 16 + capture.getInt(at + 8)));
    }
    assertThat(rows(page.get("frames"), "number", "start", "bytes"))
        .isNotEmpty()
        .isEqualTo(captured);
    assertThat(page.get("leftOut")).isEmpty();
    if (run.startsWith("monitor")) {
      assertThat(rows(page.get("marks"), "title"))
          .containsSubsequence("Round 1, search", "Skipped", "Killed 2", "Alarm for 2", "Skipped");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --interference-range 25", " --propagation log-distance"})
  void theStripsAndTheCollisionsAreWhatTheMetersCounted(String air) throws IOException {
    JsonNode page = timeline(DIAGNOSIS + air + " --out " + folder);
    List<String> csv = Files.readAllLines(folder.resolve("sensors.csv"));
    assertThat(csv.get(0))
        .endsWith("collisions,sendingSeconds,receivingSeconds,listeningSeconds,sleepingSeconds");
    for (int place = 1; place < page.get("nodes").size(); place++) {
      JsonNode node = page.get("nodes").get(place);
      JsonNode strip = node.get("strip");
      long[] micros = new long[4];
      long now = 0;
      for (int at = 0; at < strip.size(); at += 2) {
        now += strip.get(at).asLong();
        // The meter books the dead as sleeping.
        micros[Math.min(3, strip.get(at + 1).asInt())] +=
            at + 2 < strip.size() ? strip.get(at + 2).asLong() : page.get("to").asLong() - now;
      }
      Map<String, Integer> fates = fatesAt(page, place);
      var expected =
          new StringBuilder(
              "," + (fates.getOrDefault("SPOILT", 0) + fates.getOrDefault("MASKED", 0)));
      for (long each : micros) {
        expected.append(',').append(BigDecimal.valueOf(each, 6).toPlainString());
      }
      assertThat(csv.get(node.get("address").asInt())).endsWith(expected.toString());
    }
  }

  @Test
  void callsToAJammedRelayAreDecodedAndFailForThatReason() throws IOException {
    JsonNode page =
        timeline(
            "diagnose --grid 4x1 --base -10,0 --range 10 --radio csma --dead 4 --fault 0s:jam\tarea\t20,0,1\tfor\t1min");
    assertThat(fatesAt(page, 3)).containsOnlyKeys("JAMMED");
    assertThat(rows(page.get("frames"), "kind", "addressee", "attempt"))
        .filteredOn(row -> row.startsWith("CALL"))
        .hasSize(512)
        .containsOnly("CALL 3 1", "CALL 3 2", "CALL 3 3", "CALL 3 4");
    assertThat(rows(page.get("frames"), "content"))
        .anyMatch(text -> text.contains("It orders calls, 512 times each: 2 to 3."))
        .contains("Round 1: the reply of 2 sensors, and nothing more is to come.");
    assertThat(rows(page.get("lines"), "node", "text"))
        .contains("2 gave up a send, unacknowledged after 4 transmissions");
    assertThat(rows(page.get("marks"), "title", "nodes")).contains("Jammed 3 for 60 s [3]");
  }

  @Test
  void aStretchAndAnAreaKeepJustTheirFramesAndSaySo() throws IOException {
    JsonNode whole = timeline(DIAGNOSIS);
    JsonNode part =
        timeline(DIAGNOSIS + " --timeline-from 100ms --timeline-to 400ms --timeline-area 0,0,1");
    int corner = rows(whole.get("nodes"), "label").indexOf("1");
    List<String> expected = new ArrayList<>();
    for (JsonNode frame : whole.get("frames")) {
      boolean there =
          frame.get("sender").asInt() == corner || !fateAt(whole, frame, corner).isEmpty();
      if (there
          && frame.get("start").asLong() >= 100_000
          && frame.get("start").asLong() < 400_000) {
        expected.add(frame.get("number") + " " + frame.get("content").asText());
      }
    }
    assertThat(rows(part.get("frames"), "number", "content")).isNotEmpty().isEqualTo(expected);
    assertThat(folder.resolve("air.html"))
        .content()
        .containsSubsequence(
            "Left out:",
            "All before 0.1 s",
            "All from 0.4 s to the end",
            "The strips of 25 of 26 nodes");
  }

  @Test
  void aFullPageEndsEarlyAndSaysSo() throws IOException {
    var prepared =
        PreparedScenario.of(Scenario.EMPTY.with(Settings.GRID, "5x5").with(Settings.RADIO, "csma"));
    var recorder = new TimelineRecorder(prepared, new TimelineScope(0, Long.MAX_VALUE, null, 50));
    try (DiagnosisRunner runner = DiagnosisRunner.start(prepared, null, recorder::follow)) {
      long frames = runner.diagnose().radio().frames();
      assertThat(recorder.leftOut())
          .first()
          .isEqualTo((frames - 50) + " of the run's " + frames + " frames.");
    }
    assertThat(recorder.leftOut()).last().asString().contains("the page is full");
    assertThat(data(recorder.page()).get("frames")).hasSize(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--timeline DIR/a.html; needs --radio csma",
        "--radio csma --timeline-to 1s; go with --timeline",
        "--radio csma --timeline DIR; not a plain file",
        "--radio csma --timeline DIR/no/a.html; its folder is missing",
        "--radio csma --timeline DIR/taken.html; exists already",
        "--radio csma --timeline DIR/report.html --out DIR; name another file",
        "--radio csma --timeline DIR/a.html --timeline-from soon; --timeline-from is",
        "--radio csma --timeline DIR/a.html --timeline-from 2s --timeline-to 1s; must be later",
        "--radio csma --timeline DIR/a.html --timeline-area 500,500,1; holds no node",
        "--attach --timeline DIR/a.html; leave out --attach"
      })
  void badInputIsOneLineAndWritesNothing(String options, String cause) throws IOException {
    Path taken = Files.writeString(folder.resolve("taken.html"), "mine");
    CommandResult.of("diagnose --grid 3x3 " + options.replace("DIR", folder.toString()))
        .assertRefused(cause);
    assertThat(folder.toFile().list()).containsExactly("taken.html");
    assertThat(taken).hasContent("mine");
  }

  private JsonNode timeline(String run) throws IOException {
    Path file = folder.resolve("air.html");
    CommandResult.of(run + " -q --json --force --timeline " + file).json();
    return data(Files.readString(file));
  }

  private static JsonNode data(String page) throws IOException {
    byte[] packed = Base64.getDecoder().decode(StringUtils.substringBetween(page, "gzip\">", "<"));
    return JsonOutput.MAPPER.readTree(new GZIPInputStream(new ByteArrayInputStream(packed)));
  }

  private static List<String> rows(JsonNode list, String... fields) {
    return list.valueStream()
        .map(
            row ->
                Arrays.stream(fields)
                    .map(row::get)
                    .map(cell -> cell.isTextual() ? cell.asText() : cell.toString())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static Map<String, Integer> fatesAt(JsonNode page, int place) {
    Map<String, Integer> counts = new TreeMap<>();
    page.get("frames")
        .forEach(
            frame ->
                fateAt(page, frame, place).forEach(fate -> counts.merge(fate, 1, Integer::sum)));
    return counts;
  }

  private static List<String> fateAt(JsonNode page, JsonNode frame, int place) {
    JsonNode fates = frame.get("fates");
    List<String> found = new ArrayList<>();
    for (int at = 0; at < fates.size(); at += 3) {
      if (fates.get(at).asInt() == place) {
        found.add(page.get("fates").get(fates.get(at + 1).asInt()).asText());
      }
    }
    assertThat(found).hasSizeLessThan(2);
    return found;
  }
}
