package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.api.Rollcall;
import org.rollcall.cli.console.ExitStatus;

class FirmwareStudyTest {
  private static final String TALK =
      "compare -q --firmware talking --grid 2x1 --for 1.5s --trials 2 ";

  @TempDir private Path folder;

  private List<String> runs() throws IOException {
    return Files.readAllLines(folder.resolve("runs.csv"));
  }

  private List<String> column(String name) throws IOException {
    int at = List.of(runs().get(0).split(",")).indexOf(name);
    return runs().stream().skip(1).map(row -> row.split(",", -1)[at]).toList();
  }

  @Test
  void aRowIsWhatRunGivesForItsSettings() throws IOException {
    CommandResult study =
        CommandResult.of(
            "compare -q --firmware flood,trickle --random 20 --loss 0.2 --for 2s --set imin=50 --set k=9 --vary set.k=1..2:1 --trials 2 --out "
                + folder);
    JsonNode last =
        CommandResult.of(
                "run -q --json "
                    + folder.resolve("scenario.conf")
                    + " --firmware trickle --set k=2 --seed 2")
            .json();

    assertThat(column("set.k")).containsExactly("1", "1", "1", "1", "2", "2", "2", "2");
    assertThat(Double.valueOf(column("joules").get(7)))
        .isEqualTo(last.at("/radio/joules").asDouble());
    assertThat(Double.valueOf(column("broadcasts").get(7)))
        .isEqualTo(last.at("/metrics/broadcasts/mean").asDouble());
    assertThat(column("broadcasts").get(3)).isNotEqualTo(column("broadcasts").get(7));
    assertThat(folder.resolve("scenario.conf"))
        .content()
        .contains("imin=50")
        .doesNotContain("k=9", "algorithm");
    assertThat(study.out())
        .contains("All finished in 8 runs", "Best on frames: flood")
        .doesNotContain("Best on mean");
    assertThat(folder.toFile().list()).contains("joules.svg", "hops.png", "broadcasts.max.svg");
  }

  @Test
  void aMetricThatComesLateWidensTheFileAndAResumedStudyEndsAlike() throws IOException {
    String line = TALK + "--vary set.names=a,b,c --json --out " + folder;
    JsonNode whole = CommandResult.of(line).json();
    List<String> rows = runs();
    assertThat(column("b")).containsExactly("", "", "1", "1", "", "");
    assertThat(column("b.count")).containsExactly("0", "0", "3", "3", "0", "0");
    assertThat(whole.get("results"))
        .map(result -> result.at("/b.count/mean").asText())
        .containsExactly("0.0", "3.0", "0.0");

    // As a kill in the fourth run leaves it: without the columns of c, and with a torn line.
    List<String> early =
        rows.stream().limit(4).map(row -> row.replaceFirst("(,[^,]*){3}$", "")).toList();
    Files.writeString(folder.resolve("runs.csv"), String.join("\n", early) + "\ntalking,b,2,fin");
    assertThat(CommandResult.of("compare -q --json --resume --out " + folder).json())
        .isEqualTo(whole);
    assertThat(runs()).isEqualTo(rows);
  }

  @Test
  void aRunInWhichNoNodeRecordsAMetricCountsAsNoneAndNotAsAbsent() throws IOException {
    JsonNode study =
        CommandResult.of(
                "compare -q --json --firmware flood --grid 1x1 --base 5,0 --range 10 --loss 0.5 --trials 10 --out "
                    + folder)
            .json();

    long reached = column("hops.count").stream().filter("1"::equals).count();
    assertThat(reached).isBetween(1L, 9L);
    assertThat(study.at("/results/0/hops.count/mean").asDouble())
        .isCloseTo(reached / 10.0, within(1e-9));
    assertThat(study.at("/results/0/hops/mean").asDouble()).isEqualTo(1);
  }

  @Test
  void noNameOfAMetricTakesAColumnOrAFileThatIsNotItsOwn() throws IOException {
    Files.writeString(folder.resolve("a.svg"), "mine");
    CommandResult.of(TALK + "--json --set names=a+a.count+seed+../up+x,y --out " + folder).json();

    assertThat(runs().get(0).split(","))
        .doesNotHaveDuplicates()
        .contains("a.count", "a%2Ecount", "metric.seed", "metric...%2Fup", "x%2Cy");
    assertThat(folder.resolve("a.svg")).hasContent("mine");

    CommandResult.of(TALK + "--json --set names=b --force --out " + folder).json();
    assertThat(folder.toFile().list())
        .contains("a.svg", "b.svg")
        .doesNotContain("a.png", "x%2Cy.svg");
  }

  @Test
  void aFirmwareThatFailsFailsOnlyItsOwnRuns() throws IOException {
    CommandResult study = CommandResult.of(TALK + "--vary set.fail=1,never --out " + folder);

    assertThat(study.status()).isEqualTo(ExitStatus.FAILURE);
    assertThat(study.out()).contains("2 finished, 2 failed");
    assertThat(column("address.count")).containsExactly("", "", "3", "3");
  }

  @Test
  void firmwaresContendInAMonitorToo() throws IOException {
    String line =
        "compare -q --json --monitor --firmware rollcall,flood --grid 2x2 --for 1h --trials 1 --out "
            + folder;
    JsonNode study = CommandResult.of(line).json();

    assertThat(column("firmware")).containsExactly("rollcall", "flood");
    // The flood never switches its receiver off.
    assertThat(study.at("/results/1/joules/mean").asDouble())
        .isGreaterThan(10 * study.at("/results/0/joules/mean").asDouble());
    assertThat(CommandResult.of("compare -q --json --resume --out " + folder).json())
        .isEqualTo(study);
  }

  @Test
  void theJavaApiSweepsAFirmwareToo() {
    var rows =
        Rollcall.create()
            .with("firmware", "talking")
            .with("grid", "2x1")
            .with("for", "1s")
            .compare()
            .vary("set.names", "a", "b")
            .trials(1)
            .run();

    assertThat(rows)
        .map(row -> row.get("set.names") + ":" + row.get("aMean"))
        .containsExactly("a:1", "b:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--firmware flood,flod | no firmware is called \"flod\"",
        "--firmware flood,flood | twice",
        "--firmware flood --algorithms auto | algorithm means nothing",
        "--firmware flood --every 1h | add --monitor",
        "--firmware flood --vary radio=csma,ideal | the ideal radio runs no firmware",
        "--firmware flood --vary set.=1,2 | set.",
        "--firmware flood --vary set.k=1 --vary set.k=2 | set.k is varied twice"
      })
  void badInputIsRefusedBeforeAnyRun(String options, String cause) {
    CommandResult.of("compare --grid 2x2 " + options + " --out " + folder).assertRefused(cause);
    assertThat(folder).isEmptyDirectory();
  }
}
