package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.api.Rollcall;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cluster.Version;
import org.rollcall.output.report.JsonOutput;

/** {@code compare} on a field. */
class StudyCommandTest {
  @TempDir static Path home;
  private static Path layout;
  private static Path study;
  private static String command;
  private static CommandResult ran;

  @BeforeAll
  static void runAStudy() throws IOException {
    layout = Files.copy(Path.of("../deploy/examples/orchard.csv"), home.resolve("orchard.csv"));
    study = home.resolve("study");
    command =
        "compare --layout "
            + layout
            + " --dead-count 2 --algorithms auto,deferral --vary loss=0,0.2 --trials 3";
    ran = CommandResult.of(command + " --out " + study);
  }

  /** The study as a crash would leave it, with some text for its runs. */
  private static Path cutShort(Path folder, String runs) throws IOException {
    Files.copy(study.resolve("study.json"), folder.resolve("study.json"));
    Files.writeString(folder.resolve("runs.csv"), runs);
    return folder;
  }

  @Test
  void savesEveryRunASummaryChartsAndAPage() throws IOException {
    assertThat(ran.status()).as(ran.err()).isZero();
    assertThat(ran.out())
        .contains(
            "All right in 12 runs",
            "Best on rounds: auto at loss=0; auto and deferral tie at loss=0.2.");
    assertThat(Files.readAllLines(study.resolve("runs.csv")))
        .hasSize(13)
        .startsWith(
            "algorithm,loss,seed,status,right,finishedBy,rounds,seconds,joules,busiestSensorJoules,dead,cutOff,silent,sensors,unreachable");
    assertThat(Files.readAllLines(study.resolve("summary.csv"))).hasSize(5);
    for (String chart : List.of("rounds", "seconds", "joules", "busiestSensorJoules")) {
      assertThat(ImageIO.read(study.resolve(chart + ".png").toFile()).getWidth())
          .isGreaterThan(1000);
      assertThat(study.resolve("report.html"))
          .content()
          .contains(Files.readString(study.resolve(chart + ".svg")));
    }
  }

  @Test
  void diagnoseRepeatsARowFromTheSavedScenario() throws IOException {
    String[] row = Files.readAllLines(study.resolve("runs.csv")).get(12).split(",");

    JsonNode report =
        CommandResult.of(
                "diagnose %s --algorithm %s --loss %s --seed %s --json"
                    .formatted(study.resolve("scenario.conf"), row[0], row[1], row[2]))
            .json();

    assertThat(row)
        .startsWith(
            "deferral",
            "0.2",
            "3",
            report.get("status").asText(),
            "true",
            report.path("finishedBy").asText());
    assertThat(List.of(row).subList(6, 10))
        .map(Double::valueOf)
        .containsExactly(
            report.at("/rounds/total").asDouble(),
            report.at("/radio/seconds").asDouble(),
            report.at("/radio/joules").asDouble(),
            report.at("/radio/busiestSensorJoules").asDouble());
  }

  @Test
  void resumingAfterATornLineGivesTheSameFiles(@TempDir Path folder) throws IOException {
    String runs = Files.readString(study.resolve("runs.csv"));
    cutShort(folder, runs.substring(0, runs.indexOf("\nauto,0.2,2") - 3));

    assertThat(CommandResult.of(command + " --resume --out " + folder).out()).isEqualTo(ran.out());

    for (String name : List.of("runs.csv", "summary.csv", "scenario.conf", "report.html")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(study.resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\"release\": \"0.1.0\","})
  void aStudyOfAnotherReleaseResumesAndKeepsThatName(String release, @TempDir Path folder)
      throws IOException {
    String runs = Files.readString(study.resolve("runs.csv"));
    Path definition =
        cutShort(folder, runs.substring(0, runs.indexOf("auto,0.2,2"))).resolve("study.json");
    assertThat(JsonOutput.MAPPER.readTree(definition.toFile()).get("release").asText())
        .isEqualTo(Version.current());
    String earlier = Files.readString(definition).replaceFirst("\"release\".*", release);
    Files.writeString(definition, earlier);

    assertThat(CommandResult.of(command + " --resume --out " + folder).out()).isEqualTo(ran.out());
    assertThat(folder.resolve("runs.csv")).hasContent(runs);
    assertThat(definition).hasContent(earlier);
  }

  @Test
  void rowsThatWereEditedAreNotResumed(@TempDir Path folder) throws IOException {
    String runs = Files.readString(study.resolve("runs.csv")).replace("auto,0,2,", "auto,0,7,");

    CommandResult.of(command + " --resume --out " + cutShort(folder, runs))
        .assertRefused("runs.csv line 4");
    assertThat(folder.resolve("runs.csv")).hasContent(runs);
  }

  @Test
  void neitherAStudyNorAnotherFileIsLostUnasked(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("summary.csv"), "mine");

    CommandResult.of(command + " --out " + study).assertRefused("--resume");
    CommandResult.of(command + " --seed 2 --resume --out " + study).assertRefused("\"settings\"");
    CommandResult.of(command + " --resume --out " + folder).assertRefused("summary.csv exists");
  }

  @Test
  void theJavaApiGivesTheSameSummary() throws IOException {
    var summary =
        Rollcall.create()
            .with("layout", layout.toString())
            .with("dead-count", 2)
            .compare("auto", "deferral")
            .vary("loss", "0..0.2:0.2")
            .trials(3)
            .run();

    assertThat(summary)
        .map(row -> String.join(",", row.values()))
        .isEqualTo(Files.readAllLines(study.resolve("summary.csv")).subList(1, 5));
    assertThat(summary.get(3)).containsEntry("loss", "0.2").containsEntry("rightShare", "1");
  }

  @Test
  void aRunThatFailsIsCountedAndTheOthersGoOn() throws IOException {
    // Only some of these random fields have a sensor within range of the station.
    CommandResult some =
        CommandResult.of(
            "compare --random 50 --degree 4 --base 0,0 --algorithm auto --trials 8 --seed 1 --json");

    JsonNode result = JsonOutput.MAPPER.readTree(some.out()).at("/results/0");
    assertThat(some.status()).isEqualTo(ExitStatus.FAILURE);
    assertThat(result.get("failedShare").asDouble()).isStrictlyBetween(0.0, 1.0);
    assertThat(result.get("rightShare").asDouble())
        .isEqualTo(1 - result.get("failedShare").asDouble());
  }

  @Test
  void aListOfDeadCountsIsVaried() throws IOException {
    JsonNode json =
        CommandResult.of("compare --grid 3x3 --algorithm auto --dead-count 1,2 --trials 1 --json")
            .json();

    assertThat(json.findValuesAsText("dead-count")).containsExactly("1", "2");
    assertThat(json.at("/results/1/rounds/mean").asDouble()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--vary los=0,0.1|did you mean loss",
        "--vary loss|KEY=V1,V2",
        "--vary loss=0,,0.1|lacks a value",
        "--vary loss=0,0.1,1.5|--vary loss is \"1.5\"",
        "--vary loss=0,0|twice",
        "--vary loss=0 --vary loss=0.1|varied twice",
        "--vary loss=0..0.3|FROM..TO:STEP",
        "--vary loss=0..0.3:0|STEP",
        "--vary loss=0..0.9:1e-30|1,000,000",
        "--vary seed=1..1000:1 --algorithm auto --trials 1001|1,001,000 runs",
        "--vary grid=3x3,1x2 --vary dead-count=1,5|--vary dead-count is \"5\"",
        "--vary workers=1,2|changes no result",
        "--algorithms auto,skech|did you mean sketch",
        "--trials 0|--trials",
        "--engine oracle|--engine",
        "--sensors 9|--sensors",
        "--resume --force|give one"
      })
  void refusesBadInputBeforeItWritesAnything(String options, String cause) {
    Path out = home.resolve("refused");

    CommandResult.of("compare --grid 3x3 --out " + out + " " + options).assertRefused(cause);
    assertThat(out).doesNotExist();
  }
}
