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
import org.rollcall.diagnosis.result.Report;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.live.web.Station;
import org.rollcall.output.report.Json;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.paper.Claim;
import org.rollcall.study.paper.Scorecard;

/**
 * The pinned list is {@link Offer}'s, of the released jars. A line of it may never change or go.
 */
@Timeout(300)
@Isolated("it reads the log, whose level every command sets")
class CompatibilityTest {
  @Test
  void allThatTheFirstReleaseOfferedIsStillThere(@TempDir Path folder) throws Exception {
    List<String> pinned = Files.readAllLines(Path.of("src/test/resources/offered-by-0.1.0.txt"));
    var claim = new Claim("3", "a figure", "1", 0, 2, 1.0, new Summary(1.0, 0.0, 1.0));
    try (var station = new Station(Scenario.EMPTY.with(Setting.DEAD, "5"), 1e6)) {
      var offered = Offer.of(station.url(), folder, new Scorecard(List.of(claim)).json());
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
            Json.MAPPER.readTree(new File("src/test/resources/saved-format-1/report.json"));
    Report report =
        Json.MAPPER.treeToValue(
            saved.put("status", "unsettled").put("reason", "why"), Report.class);
    assertThat(Json.line(report)).contains("\"status\":\"unsettled\"", "\"reason\":\"why\"");
  }
}
