package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.live.web.TestStation;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.paper.PaperClaim;
import org.rollcall.paper.ReproductionReport;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.statistics.SampleStatistics;

/**
 * The pinned list is {@link PublicSurface}'s, of the released jars. A line of it may never change
 * or go.
 */
@Timeout(300)
@Isolated("it reads the log, whose level every command sets")
class CompatibilityTest {
  @Test
  void allThatTheFirstReleaseOfferedIsStillThere(@TempDir Path folder) throws Exception {
    List<String> pinned = Files.readAllLines(Path.of("src/test/resources/offered-by-0.1.0.txt"));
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
