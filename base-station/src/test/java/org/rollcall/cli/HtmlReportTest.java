package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlReportTest {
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
            "<td>&lt;script&gt;</td><td>likely dead</td><td class=\"number\">10.00</td><td class=\"number\">0.00<",
            "<td>${map}</td><td>shadowed",
            "<polyline")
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
        .contains("silent.csv lists these and 20 more");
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

  private String page(String options) throws IOException {
    Path out = folder.resolve("run");
    CommandResult.of("diagnose -q --json --out " + out + " " + options).json();
    return Files.readString(out.resolve("report.html"));
  }
}
