package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.api.Rollcall;

class MonitorCommandTest {
  private static final String RUN =
      "monitor --grid 3x3 --for 1d --lifetime 3d --repair-after 2h --exact --quiet";

  @TempDir Path folder;

  @Test
  void aSavedRunHasItsAlarmsAndLivesAndReplaysWholeOrCutShort() throws IOException {
    JsonNode report = CommandResult.of(RUN + " --json --out " + folder).json();
    assertThat(report.path("checks").asInt()).isEqualTo(96);
    assertThat(report.path("batteryJoules").asDouble()).isEqualTo(27_000);
    assertThat(report.at("/detectionSeconds/p95").asDouble()).isPositive();
    assertThat(folder.resolve("events.jsonl")).content().contains("\"alarm\"", "\"returned\"");
    assertThat(folder.resolve("sensors.csv"))
        .content()
        .hasLineCount(10)
        .contains("expectedLifeDays");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("class=\"shade0\" d=\"M", "Live sensors over time");
    assertThat(folder.resolve("scenario.conf"))
        .content()
        .contains("drift-ppm = \"40.0\"", "exact = \"true\"");

    assertThat(CommandResult.of("replay --json --quiet " + folder).json().path("report"))
        .isEqualTo(report);
    Files.delete(folder.resolve("report.json"));
    assertThat(CommandResult.of("replay --quiet " + folder).out())
        .contains("cut short", "is the same");
    Path scenario = folder.resolve("scenario.conf");
    Files.writeString(scenario, Files.readString(scenario).replace("15min", "20min"));
    assertThat(CommandResult.of("replay --quiet " + folder).status()).isEqualTo(1);
  }

  @Test
  void theReportSaysWhatWasSampledAndWhatTheIdealRadioLeavesOut() {
    String text =
        CommandResult.of("monitor --grid 2x2 --for 1y --radio ideal --quiet")
            .out()
            .replaceAll("\\s+", " ");
    assertThat(text).contains("35,040 checks", "charged from that sample", "leaves out listening");
    assertThat(Rollcall.create().with("grid", "2x2").with("radio", "ideal").monitor().toString())
        .isEqualToNormalizingWhitespace(text);
  }

  @Test
  void aBlindStationSaysSoFirstAndPromisesNoDelay() {
    String run = "monitor --grid 2x2 --for 3h --loss 0.95 --quiet";
    CommandResult result = CommandResult.of(run + " --out " + folder);
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains(")\n\nBlind").doesNotContain("expect", "Silence");
    assertThat(folder.resolve("report.json"))
        .content()
        .contains("\"expectedDetectionSeconds\": null", "\"blind\": true");
  }

  @Test
  void aCaptureBearsTheTimesOfTheCalendar() throws IOException {
    Path file = folder.resolve("air.pcap");
    String run =
        "monitor --grid 2x1 --every 1h --for 1y --lifetime 100d --repair-after 1d --json --quiet --pcap "
            + file;
    JsonNode report = CommandResult.of(run).json();
    var frames = ByteBuffer.wrap(Files.readAllBytes(file)).position(24);
    var hours = new TreeSet<Integer>();
    while (frames.hasRemaining()) {
      hours.add(frames.getInt() / 3600);
      frames.position(frames.position() + 12 + frames.getInt(frames.position() + 4));
    }
    assertThat(hours.last()).isGreaterThan(report.path("emulatedChecks").asInt()).isLessThan(8760);
    CommandResult.of(run).assertRefused("exists already");
  }

  @Test
  void theMapMarksCutOffSensorsApart() {
    CommandResult.of(
        "monitor --grid 3x1 --base -10,0 --range 11 --dead 2 --for 2h --quiet --out " + folder);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("class=\"shadowed\" d=\"M", "Cut off at the end");
    assertThat(folder.resolve("sensors.csv"))
        .content()
        .containsPattern("\n1,alive,.*,true")
        .containsPattern("\n3,silent,.*,false");
  }

  @Test
  void unitsOfDataSheetsAreTakenAndTheHelpGivesItsOwnDefaults() throws IOException {
    String run = "monitor --grid 2x1 --for 1h --json --quiet ";
    assertThat(CommandResult.of(run + "--battery 2.5Ah --sleep-current 400nA").json())
        .isEqualTo(CommandResult.of(run + "--battery 27kJ --sleep-current 0.4uA").json());
    assertThat(CommandResult.of("monitor --help").out().replaceAll("\\s+", " "))
        .contains("Default: csma", "Default: 2500mAh")
        .doesNotContain("Default: ideal");
  }

  @Test
  void aStudyWeighsTheDelayAgainstTheBattery() throws IOException {
    Path chart = folder.resolve("chart.svg");
    JsonNode results =
        CommandResult.of(
                "compare --monitor --grid 2x2 --for 6h --algorithms auto --trials 1 --vary every=5min,1h --json --quiet --chart "
                    + chart)
            .json()
            .path("results");
    for (String figure : new String[] {"/detectionSeconds/mean", "/firstBatteryDays/mean"}) {
      assertThat(results.at("/1" + figure).asDouble())
          .isGreaterThan(results.at("/0" + figure).asDouble());
    }
    assertThat(chart).content().contains("life against expected delay");
  }

  @ParameterizedTest
  @CsvSource({
    "monitor --every 0, --every is",
    "monitor --every 15, such as 15min",
    "monitor --for 31y, 1ms to 30y",
    "monitor --lifetime 0s, --lifetime is",
    "monitor --drift-ppm -1, --drift-ppm is",
    "monitor --battery 3V, 2500mAh",
    "monitor --load-current much, --load-current is",
    "monitor --firmware direct-heartbeat --algorithm collect, only for the firmware rollcall",
    "monitor --firmware direct-heartbeat --radio ideal, runs no firmware",
    "monitor --radio ideal --pcap air.pcap, needs --radio csma",
    "monitor --firmware rolcall, no firmware is called",
    "compare --vary every=1h, add --monitor",
    "diagnose --every 1h, --every"
  })
  void badInputIsRefusedInOneLine(String words, String cause) {
    CommandResult.of(words + " --grid 2x2").assertRefused(cause);
  }
}
