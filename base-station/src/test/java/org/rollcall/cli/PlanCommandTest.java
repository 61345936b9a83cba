package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanCommandTest {
  private static final String ORCHARD = "../deploy/examples/orchard.conf";

  @TempDir private Path folder;

  @Test
  void theReportAgreesWithInspectBeforeAndAfter() throws IOException {
    Path csv = folder.resolve("new.csv");
    Path page = folder.resolve("plan.html");
    JsonNode plan =
        CommandResult.of(
                "plan %s --relays 1 --json --out %s --out %s".formatted(ORCHARD, csv, page))
            .json();
    JsonNode inspected =
        CommandResult.of("inspect %s --layout %s --json".formatted(ORCHARD, csv)).json();

    assertThat(plan.get("gateways")).isEmpty();
    assertThat(plan.get("relays")).hasSize(1);
    assertThat(plan.at("/relays/0/bypasses").toString()).isEqualTo("[\"track1\"]");
    assertThat(plan.at("/before/mostCutOff").asInt()).isEqualTo(11);
    // Eleven, ten and nine sensors hang on the three of the track, which alone cuts off 2.4%.
    assertThat(plan.at("/before/cutOffShare").asDouble()).isBetween(0.022, 0.029);
    assertThat(plan.at("/after/mostCutOff")).isEqualTo(inspected.at("/weakPoints/0/cutsOff"));
    assertThat(plan.at("/after/depth")).isEqualTo(inspected.at("/depth/max"));
    assertThat(page).content().contains("Before", "After", "relay1", "heuristic");
    CommandResult.of("plan %s --out %s".formatted(ORCHARD, csv)).assertRefused("exists already");
  }

  /**
   * Degrees move the origin, a default moves the station, and shadows follow the nodes' numbers.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--base 5,5",
        "--gateways 1",
        "--gateway 0,0 --gateway 90,0 --propagation log-distance --shadowing 5"
      })
  void theNewLayoutInDegreesIsSoundUnderThePrintedOptions(String options) throws IOException {
    var random = new SplittableRandom(2);
    var rows = new StringBuilder("id,lat,lon\n");
    for (int id = 1; id <= 9; id++) {
      rows.append(
          "s%s,%s,%s\n"
              .formatted(id, random.nextDouble(64, 64.0015), random.nextDouble(-21.004, -21)));
    }
    Path layout = Files.writeString(folder.resolve("site.csv"), rows);
    Path csv = folder.resolve("new.csv");

    String report =
        CommandResult.of("plan --layout %s --range 40 %s --out %s".formatted(layout, options, csv))
            .out();
    JsonNode inspected =
        CommandResult.of("inspect --json " + report.replaceFirst("(?s).*layout with: ", "").strip())
            .json();

    assertThat(csv).content().startsWith("id,latitude,longitude,").contains("added relay");
    assertThat(inspected.get("unreachable")).isEmpty();
    assertThat(inspected.get("weakPoints")).isEmpty();
  }

  @Test
  void whatCannotBePlannedGetsOneLine() throws IOException {
    Path sites = Files.writeString(folder.resolve("sites.csv"), "id,lat,lon\na,50,8\nb,50.001,8\n");
    CommandResult.of("plan --links ../deploy/examples/zigbee-map.json")
        .assertRefused("links without positions cannot be planned");
    CommandResult.of("plan " + ORCHARD + " --sites " + sites)
        .assertRefused("is in degrees, and the layout is not");
    CommandResult.of("plan " + ORCHARD + " --range 0.0001").assertRefused("the gaps are too wide");
    CommandResult.of("plan " + ORCHARD + " --out plan.txt").assertRefused(".csv or .html");
  }
}
