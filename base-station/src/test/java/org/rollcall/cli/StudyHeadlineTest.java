package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code compare} concludes agrees with the runs under it. */
class StudyHeadlineTest {
  @TempDir Path folder;

  private List<String> column(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("runs.csv"));
    int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--sensors 300|bare roster of 300 sensors, with 3 dead.",
        "--sensors 300 --loss 0|Diagnoses of a field of 300 sensors, with 3 dead.",
        "--sensors 50,200 --loss 0|field of 50 to 200 sensors, with 1 to 2 dead.",
        "--sensors 50 --loss 0 --dead-count 0|with 0 dead.",
        "--sensors 50 --dead 4,5|with 2 dead.",
        "--random 50|with 0 dead."
      })
  void itSaysWhatWasRun(String options, String words) {
    assertThat(CommandResult.of("compare --algorithms auto --trials 1 " + options).out())
        .contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "--propagation log-distance, shadowing, 0, 3",
    "--propagation log-distance, tx-power, 0, -3",
    "--payload 64, buffer, 64, 128"
  })
  void aSettingThatDependsOnAnotherCanBeVaried(String other, String key, String one, String two)
      throws IOException {
    CommandResult.of(
        "compare --random 9 --algorithms auto --trials 1 %s --vary %s=%s,%s --out %s"
            .formatted(other, key, one, two, folder));

    assertThat(column(key)).containsExactly(one, two);
    assertThat(column("right")).containsExactly("true", "true");
  }

  @Test
  void aFieldThatIsNotConnectedIsFlagged() throws IOException {
    String out =
        CommandResult.of(
                "compare --grid 4x4 --base 0,0 --algorithms auto --dead 16 --vary range=9,15 --trials 1 --out "
                    + folder)
            .out();

    assertThat(out).contains("not connected: 15 of 16 out of reach", "not connected at range=9.");
    assertThat(column("dead")).containsExactly("1", "1");
    assertThat(column("cutOff")).containsExactly("14", "0");
    assertThat(column("silent")).containsExactly("15", "1");
    assertThat(folder.resolve("joules.svg")).content().contains(">not connected<");
  }

  @Test
  void aMonitorThatIsMostlyUnsettledIsScoredSoAndHasNoDelay() throws IOException {
    JsonNode result =
        CommandResult.of(
                "compare --monitor --grid 3x3 --radio ideal --for 1h --loss 0.99 --algorithms auto --trials 1 --json")
            .json()
            .at("/results/0");

    assertThat(result.get("unsettledShare").asDouble()).isOne();
    assertThat(result.has("detectionSeconds")).isFalse();
  }

  @Test
  void aVariedValueIsNoFormulaAndResumeNeedsOnlyTheFolder(@TempDir Path site) throws IOException {
    Path layout = Files.writeString(site.resolve("site.csv"), "id,x,y\n=1+1,5,0\n-2,0,5\n");
    String out =
        CommandResult.of(
                "compare --base 0,0 --range 6 --algorithms auto --trials 2 --vary dead==1+1,-2 --layout %s --out %s"
                    .formatted(layout, folder))
            .out();
    String runs = Files.readString(folder.resolve("runs.csv"));
    Files.writeString(folder.resolve("runs.csv"), runs.substring(0, runs.indexOf("auto,-2")));
    Files.delete(layout);

    assertThat(CommandResult.of("compare --resume --out " + folder).out()).isEqualTo(out);
    assertThat(folder.resolve("runs.csv")).hasContent(runs);
    assertThat(column("dead")).containsExactly("'=1+1", "'=1+1", "-2", "-2");
    assertThat(column("deadCount")).containsOnly("1");
    assertThat(folder.resolve("summary.csv")).content().contains("\nauto,'=1+1,");
    CommandResult.of("replay " + folder).assertRefused("holds a study");

    Files.writeString(folder.resolve("inputs/layout-site.csv"), "id,x,y\n");
    CommandResult.of("compare --resume --out " + folder).assertRefused("missing or changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "{}", "{\"format\": 1, \"kind\": "})
  void aFolderWithoutASoundStudyIsNotResumed(String definition) throws IOException {
    CommandResult.of("compare --resume --out " + folder).assertRefused("holds no study");
    Files.writeString(folder.resolve("study.json"), definition);
    CommandResult.of("compare --resume --out " + folder).assertRefused("damaged");
  }

  @Test
  void aFileThatCannotBeWrittenIsRefusedBeforeTheRuns() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("a.csv"), folder.resolve("gone/a.csv"));

    CommandResult.of("compare --grid 2x2 --csv " + link).assertRefused("cannot write");
  }
}
