package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlReportTest {
  /** Sensors 1 to 5 in a line from the station, each linked only to the next. */
  private static final String ROW = "--grid 5x1 --base -10,0 --range 10";

  @TempDir private Path folder;

  @Test
  void thePageIsSelfContainedAndIdsStayText() throws IOException {
    Path layout =
        Files.writeString(
            folder.resolve("site.csv"), "id,x,y\nnear,5,0\n<script>,10,0\n${map},15,0\n");

    String page = page("--layout " + layout + " --base 0,0 --range 6 --dead <script>");

    assertThat(page)
        .contains(
            "2 of 3 sensors are silent",
            "<h3>&lt;script&gt; <small>likely dead, at (10, 0) m<",
            "<td>${map}</td><td>(15, 0)</td><td>alive, but cut off behind &lt;script&gt;<",
            "<path class=\"tree\" d=\"M")
        .doesNotContain("<script", "src=", "href=", "NaN");
  }

  /** The relay's ID reaches the map's labels, the tables, the settings and a chart's axis. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "diagnose -q --dead <script> --out DIR",
        "inspect --out DIR/report.html",
        "monitor -q --every 1min --for 5min --dead <script> --out DIR",
        "compare -q --trials 1 --algorithms deferral --vary dead=<script>,far --out DIR"
      })
  void everyPageEscapesIdsAndFetchesNothing(String command) throws IOException {
    Path layout =
        Files.writeString(folder.resolve("<script>.csv"), "id,x,y\n<script>,5,0\nfar,10,0\n");
    Path out = Files.createDirectory(folder.resolve("out"));
    String field = " --layout " + layout + " --base 0,0 --range 6";

    CommandResult result = CommandResult.of(command.replace("DIR", out.toString()) + field);

    assertThat(result.status()).as(result.err()).isZero();
    assertThat(out.resolve("report.html"))
        .content()
        .contains(">&lt;script&gt;<", "default-src 'none'")
        .doesNotContain("<script", "src=", "href=");
  }

  @Test
  void aNameCannotTurnTheDirectionOfALine() throws IOException {
    Path map =
        Files.writeString(
            folder.resolve("map.json"),
            """
            [{"ieee": "01", "device_type": "Coordinator", "neighbors": [{"ieee": "02"}]},
             {"ieee": "02", "device_type": "Router", "name": "a\\u202Eb"}]
            """);
    assertThat(page("--links " + map + " --dead 02")).contains("02 (a?b)").doesNotContain("\u202E");
  }

  @Test
  void aLongListIsLeftToTheSpreadsheet() throws IOException {
    assertThat(page("--grid 30x30 --range 45 --dead-count 520"))
        .contains("silent.csv lists these and 420 more");
  }

  @Test
  void thePageNamesTheLayoutTheLossAndTheFaults() throws IOException {
    Path layout = Files.writeString(folder.resolve("a&b.csv"), "id,x,y\nnear,5,0\nfar,10,0\n");
    assertThat(page("--layout " + layout + " --loss 0.1 --fault 9s:kill\tfar"))
        .contains(
            "<dt>Layout</dt><dd>a&amp;b.csv<",
            "<dt>Loss</dt><dd>0.1<",
            "<dt>Timed faults</dt><dd>9s:kill")
        .doesNotContain(folder.toString());
    assertThat(page("--grid 3x3 --force"))
        .contains(
            "<dt>Grid</dt><dd>3x3<", "<dt>Loss</dt><dd>none<", "<dt>Timed faults</dt><dd>none<");
  }

  @Test
  void aJammedRelayIsExplainedRoundByRound() throws IOException {
    String page = page(ROW + " --radio csma --dead 5 --fault round\t2:jam\tarea\t20,0,1\tfor\t60s");
    assertThat(page.replaceAll("\\s+", " "))
        .contains("<path class=\"jam\"", "1 alive but jammed, 1 alive but cut off")
        .containsSubsequence(
            "at least 128 times, and never acknowledged",
            "<h3>3 <small>likely dead",
            "Listed in round 2.",
            "a way to be heard through 2.",
            "Alive, but jammed since 0.",
            "It shadows 2 sensors: 4, 5",
            "To count the silent",
            "4 of 5",
            "jammed 3 for 60 s",
            "To learn which sensors are silent",
            "2 of 5",
            "Listed 3, 4, 5",
            "2 fewer answered than before",
            "2 is to call 3",
            "no call was acknowledged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--dead 2 --dead 4|dead from start 2 4; cut off 3 5 behind 2|",
        "--fault 0.001s:kill\t4|killed 4; cut off 5 behind 4|4: killed at 0.001 s",
        "--dead 2 --fault 0s:revive\t2 --fault 0.001s:kill\t2|killed 2; cut off 3 4 5 behind 2|2: killed",
        "--battery 0.000001|battery empty 1; cut off 2 3 4 5 behind 1|1: battery empty at",
        "--fault 0s:jam\tarea\t30,0,1\tfor\t1h|jammed 4; cut off 5 behind 4|4: alive, but jammed since 0 s",
        "--fault 0s:jam\tarea\t-10,0,1\tfor\t1h|station jammed 1 2 3 4 5|1: alive, but the station has been"
      })
  void theRefereeGivesEachCause(String trouble, String causes, String line) throws IOException {
    List<String> found = new ArrayList<>();
    for (JsonNode cause :
        CommandResult.of("diagnose -q --json " + ROW + " " + trouble).json().get("causes")) {
      var words = new StringBuilder(cause.get("cause").asText());
      cause.get("sensors").forEach(id -> words.append(' ').append(id.asText()));
      found.add(words + (cause.has("behind") ? " behind " + cause.get("behind").asText() : ""));
    }
    assertThat(String.join("; ", found)).isEqualTo(causes);
    String text = CommandResult.of("diagnose -q " + ROW + " " + trouble).out();
    List<String> referee =
        text.substring(text.indexOf("Referee"))
            .lines()
            .filter(row -> !row.contains("Warning"))
            .toList();
    assertThat(referee)
        .hasSize(line == null ? 1 : 2)
        .last()
        .asString()
        .contains(line == null ? "exactly right" : line);
  }

  @Test
  void aLongDiagnosisShowsItsFirstAndLastRounds() throws IOException {
    assertThat(page("--grid 20x20 --algorithm heartbeat"))
        .containsSubsequence("<b>150</b>", "100 rows left out", "<b>251</b>", "<b>400</b>")
        .doesNotContain("<b>151</b>");
  }

  private String page(String options) throws IOException {
    Path out = folder.resolve("run");
    CommandResult.of("diagnose -q --json --out " + out + " " + options).json();
    return Files.readString(out.resolve("report.html"));
  }
}
