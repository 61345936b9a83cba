package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
            "<td>&lt;script&gt;<td>likely dead<td>10.00<td>0.00",
            "<td>${map}<td>shadowed",
            "<polyline")
        .doesNotContain("<script", "src=", "href=", "NaN");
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
        .contains("<dt>Layout<dd>a&amp;b.csv\n", "<dt>Loss<dd>0.1\n", "<dt>Timed faults<dd>9s:kill")
        .doesNotContain(folder.toString());
    assertThat(page("--grid 3x3 --force"))
        .contains("<dt>Grid<dd>3x3\n", "<dt>Loss<dd>none\n", "<dt>Timed faults<dd>none\n");
  }

  private String page(String options) throws IOException {
    Path out = folder.resolve("run");
    CommandResult.of("diagnose -q --json --out " + out + " " + options).json();
    return Files.readString(out.resolve("report.html"));
  }
}
