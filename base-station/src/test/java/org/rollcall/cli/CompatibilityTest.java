package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.input.scenario.ScenarioFile;
import org.rollcall.live.web.TestStation;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.saved.SavedRun;
import org.rollcall.paper.PaperClaim;
import org.rollcall.paper.ReproductionReport;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.statistics.SampleStatistics;

/**
 * The pinned lists are {@link PublicSurface}'s, of the released jars. A later list has only what
 * its release added. The saved runs are as the release wrote them, less the pages and charts, which
 * nothing reads. No line of either may ever change or go.
 */
@Timeout(300)
@Isolated("it reads the log, whose level every command sets")
class CompatibilityTest {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final Path SAVED = RESOURCES.resolve("saved-by-0.2.0");

  @Test
  void allThatEarlierReleasesOfferedIsStillThere(@TempDir Path folder) throws Exception {
    List<String> pinned =
        new ArrayList<>(Files.readAllLines(RESOURCES.resolve("offered-by-0.1.0.txt")));
    pinned.addAll(Files.readAllLines(RESOURCES.resolve("added-by-0.2.0.txt")));
    var claim =
        new PaperClaim("3", "a figure", "1", 0, 2, 1.0, new SampleStatistics(1.0, 0.0, 1.0));
    try (var station = new TestStation(Scenario.EMPTY.with(Settings.DEAD, "5"), 1e6)) {
      var offered =
          PublicSurface.of(station.url(), folder, new ReproductionReport(List.of(claim)).json());
      assertThat(pinned)
          .isNotEmpty()
          .filteredOn(fact -> !offered.contains(fact))
          .as("what has gone")
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"diagnosis", "monitor"})
  void aRunOnTheIdealRadioReplaysAsTheSameWholeOrCutShort(String name, @TempDir Path copy)
      throws IOException {
    PathUtils.copyDirectory(SAVED.resolve(name), copy);
    assertThat(CommandResult.of("replay -q " + copy).out())
        .contains("The result is the same", "An earlier release saved it: 0.1.0 or 0.2.0.");
    Files.delete(copy.resolve("report.json"));
    JsonNode replay = CommandResult.of("replay -q --json " + copy).json();
    assertThat(replay.get("same").asBoolean()).isTrue();
    assertThat(replay.get("earlierRelease").asBoolean()).isTrue();
  }

  /** The packet radio's figures may change with its protocol, but not what the run was about. */
  @ParameterizedTest
  @CsvSource({
    "diagnosis-csma, /algorithm /seed /sensors /rangeMetres /radio/model /status /silent /truth",
    "monitor-csma, /algorithm /seed /sensors /radio /everySeconds /seconds /batteryJoules /deaths /noticed"
  })
  void aRunOnThePacketRadioOpensWholeAndRuns(String name, String fields) throws IOException {
    Path folder = SAVED.resolve(name);
    CommandResult ran = CommandResult.of("replay -q --json " + folder);
    assertThat(ran.out()).as(ran.err()).isNotEmpty();
    JsonNode replay = JsonOutput.MAPPER.readTree(ran.out());
    JsonNode saved = JsonOutput.MAPPER.readTree(folder.resolve("report.json").toFile());
    assertThat(replay.get("earlierRelease").asBoolean()).isTrue();
    for (String field : fields.split(" ")) {
      assertThat(replay.at("/report" + field)).as(field).isEqualTo(saved.requiredAt(field));
    }
    Path file = folder.resolve("scenario.conf");
    Scenario opened = SavedRun.read(folder).toReplay();
    assertThat(ScenarioFile.render(opened).lines()).containsAll(Files.readAllLines(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"study", "study-cut-short"})
  void aStudyResumesToTheSameRowsAndSummary(String name, @TempDir Path copy) throws IOException {
    PathUtils.copyDirectory(SAVED.resolve(name), copy);
    // The saved study names its layout as the command did, by a path from the folder it ran in.
    Path scenario = Files.writeString(copy.resolve("site.conf"), "layout = site.csv\n");
    Files.copy(copy.resolve("inputs/layout-site.csv"), copy.resolve("site.csv"));
    CommandResult.of(
            "compare %s --base 0,0 --range 12 --dead-count 1 --algorithms auto,deferral --vary loss=0,0.2 --trials 8 -q --json --resume --out %s"
                .formatted(scenario, copy))
        .json();
    assertSameAsTheWholeStudy(copy);
  }

  @ParameterizedTest
  @ValueSource(strings = {"study", "study-cut-short"})
  void aStudyResumesFromItsFolderAlone(String name, @TempDir Path copy) throws IOException {
    PathUtils.copyDirectory(SAVED.resolve(name), copy);
    assertThat(CommandResult.of("compare --resume --out " + copy).out())
        .contains("8 sensors, with 1 dead");
    assertSameAsTheWholeStudy(copy);
    assertThat(copy.resolve("scenario.conf"))
        .hasSameBinaryContentAs(SAVED.resolve(name).resolve("scenario.conf"));
    assertThat(copy.resolve("report.html")).content().contains("Another release, 0.2.0, began");
  }

  /** The summary has gained five columns at its end. */
  private static void assertSameAsTheWholeStudy(Path copy) throws IOException {
    assertThat(copy.resolve("runs.csv")).hasSameBinaryContentAs(SAVED.resolve("study/runs.csv"));
    assertThat(Files.readAllLines(copy.resolve("summary.csv")))
        .map(line -> line.replaceFirst("(,[^,]*){5}$", ""))
        .isEqualTo(Files.readAllLines(SAVED.resolve("study/summary.csv")));
  }

  /** No scenario is sure to stay unsettled in every release. */
  @Test
  void anUnsettledReportStillGivesItsReason() throws Exception {
    var saved =
        (ObjectNode)
            JsonOutput.MAPPER.readTree(new File("src/test/resources/saved-format-1/report.json"));
    DiagnosisReport report =
        JsonOutput.MAPPER.treeToValue(
            saved.put("status", "unsettled").put("reason", "why"), DiagnosisReport.class);
    assertThat(JsonOutput.line(report)).contains("\"status\":\"unsettled\"", "\"reason\":\"why\"");
  }
}
