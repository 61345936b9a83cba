package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.cluster.Version;
import org.rollcall.output.report.JsonOutput;

class DiagnoseCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("site.csv"), "id,x,y\n007,0,0\nb,5,0\n=c,10,0\nd,15,0\n");
    Files.writeString(folder.resolve("twice.csv"), "id,x,y\na,0,0\nb,5,0\na,9,0\n");
    Files.writeString(
        folder.resolve("site.conf"),
        "layout = site.csv\nrange = 5\nbase = [20, 0]\ndead = [007]\nalgorithm = an\n");
    Files.writeString(folder.resolve("slip.conf"), "random = 9\nalgoritm = an\n");
    Files.writeString(folder.resolve("value.conf"), "random = 9\n\nloss = 10%\n");
    Files.writeString(folder.resolve("syntax.conf"), "random = 9\nfault = [\"a\"\n");
    Files.writeString(folder.resolve("include.conf"), "include \"site.conf\"\n");
    Files.writeString(folder.resolve("secret.conf"), "random = ${PATH}\n");
    Files.writeString(
        folder.resolve("faults.conf"),
        "random = 9\nfault = \"1s: kill 1\"\nfault = \"2s: kill 2\"\n");
    Files.writeString(folder.resolve("newer.conf"), "antenna = long\nformat = 2\n");
  }

  /**
   * Words are separated by spaces, {@code _} stands for a space in one, and {@code @} for the
   * folder.
   */
  private CommandResult run(String line) {
    return CommandResult.ofWords(
        Stream.of(line.split(" "))
            .map(word -> word.replace('_', ' ').replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  private JsonNode json(String line) throws IOException {
    return run(line + " --json --quiet").json();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      --layout @absent.csv                           | absent.csv
      --layout @twice.csv                            | twice.csv line 4
      --layout @site.csv --dead b,z                  | --dead: no sensor has the ID "z"
      --layout @site.csv --range -1                  | --range is "-1"
      --layout @site.csv --range NaN                 | --range is "NaN"
      --layout @site.csv --range 5 --base 90,0       | the nearest, d at (15, 0), is 75 m away
      --layout @site.csv --dead B                    | did you mean b?
      @site.csv                                      | goes after --layout
      @faults.conf                                   | sets fault twice
      --layout @site.csv --base-id z                 | no node has the ID "z"
      --layout @site.csv --base-id b --dead b        | no sensor has the ID "b"
      --layout @site.csv --base 1                    | expected X,Y
      --layout @site.csv --random 5                  | more than one field
      --seed 3                                       | no field is given
      --random 9 --algoritm an                       | did you mean --algorithm
      @secret.conf                                   | Could not resolve
      --random 0                                     | from 1 to 10,000,000
      --random 1e999999999                           | from 1 to 10,000,000
      --grid 3by3                                    | expected WxH
      --random 9 --dead-count 10                     | from 0 to 9
      --random 9 --loss 1                            | below 1
      --random 9 --algorithm deferal                 | did you mean deferral
      --random 9 --mobility waypoint:fast            | METRES_PER_SECOND
      --random 9 --fault kill_3                      | WHEN: ACTION
      --random 9 --fault soon:_kill_3                | a round from 1 or a time
      --random 9 --fault 1s:_kill_33                 | no sensor has the ID "33"
      --random 9 --fault 1s:_jam_area_1,2,3          | for TIME
      --random 9 --on-worker-loss panic              | move or dead
      @absent.conf                                   | absent.conf
      @slip.conf                                     | slip.conf line 2: unknown setting "algoritm"; did you mean algorithm?
      @value.conf                                    | value.conf line 3: loss is "10%"
      @syntax.conf                                   | syntax.conf line 3
      @include.conf                                  | must hold all of its settings
      @newer.conf                                    | from a newer Rollcall
      """)
  void badInputGetsOneLineThatNamesTheCause(String options, String cause) {
    run("diagnose " + options).assertRefused(cause);
  }

  @Test
  void aScenarioKeepsTheSpellingOfIdsAndOptionsOverrideIt() throws IOException {
    assertThat(json("diagnose @site.conf").get("silent")).hasToString("[\"007\"]");
    JsonNode overridden =
        json("diagnose @site.conf --dead-count 0 --algorithm counting --base-id d");
    assertThat(
            List.of(
                overridden.get("silent"), overridden.get("algorithm"), overridden.get("sensors")))
        .hasToString("[[], \"counting\", 3]");
  }

  @Test
  void theTextReportSaysWhereToGoAndWhatItCost() {
    assertThat(run("diagnose @site.conf --dead b -q").out())
        .containsPattern("Likely dead +b\n")
        .containsPattern("Shadowed +007 ")
        .contains("2 of 4 sensors", "mJ", "exactly right");
  }

  @Test
  void anUnsettledRunExitsWithThree() {
    CommandResult ran = run("diagnose --grid 2x1 --loss 0.9999 --expected-loss 0.9999 -q");
    assertThat(ran.status()).isEqualTo(3);
    assertThat(ran.out()).startsWith("Unsettled, with 2 suspects");
  }

  @Test
  void aSavedRunReplaysWithoutItsOriginalFiles() throws IOException {
    JsonNode printed = json("diagnose @site.conf --loss 0.2 --fault round_2:_kill_=c --out @run");
    Files.delete(folder.resolve("site.csv"));
    Files.move(folder.resolve("run"), folder.resolve("moved"));
    assertThat(JsonOutput.MAPPER.readTree(folder.resolve("moved/report.json").toFile()))
        .isEqualTo(printed);
    assertThat(Files.readAllLines(folder.resolve("moved/silent.csv")))
        .containsExactly(
            "id,status,x,y,z", "'=c,likely dead,10,0,0", "007,shadowed,0,0,0", "b,shadowed,5,0,0");
    assertThat(Files.readAllLines(folder.resolve("moved/events.jsonl")))
        .hasSize(printed.at("/rounds/total").asInt() + 3);
    assertThat(json("replay @moved").get("same").asBoolean()).isTrue();
  }

  @Test
  void replayNamesWhatDiffers() throws IOException {
    json("diagnose @site.conf --out @run");
    Files.writeString(
        folder.resolve("run/scenario.conf"), "dead = [b]\n", StandardOpenOption.APPEND);
    CommandResult ran = run("replay @run -q");
    assertThat(ran.status()).isEqualTo(1);
    assertThat(ran.out())
        .contains("silent was [\"007\"] and is now [\"007\",\"b\"]")
        .doesNotContain("earlier release");
  }

  @Test
  void aSavedRunNamesItsReleaseAndReplayTellsOfAnother() throws IOException {
    String release = Version.current();
    assertThat(json("diagnose @site.conf --out @run").get("release").asText()).isEqualTo(release);
    assertThat(json("replay @run").get("release").asText()).isEqualTo(release);
    assertThat(run("replay @run -q").out()).doesNotContain("release");

    for (String file : List.of("run/scenario.conf", "run/report.json")) {
      Files.writeString(
          folder.resolve(file), Files.readString(folder.resolve(file)).replace(release, "0.2.10"));
    }
    assertThat(run("replay @run -q").out())
        .contains("is the same", "An earlier release saved it: 0.2.10.");
    for (String other : List.of("10.0.0", "mine")) {
      Files.writeString(
          folder.resolve("run/scenario.conf"),
          "release = " + other + "\n",
          StandardOpenOption.APPEND);
      assertThat(run("replay @run -q").out()).contains("Another release saved it: " + other);
    }
    json("diagnose @run/scenario.conf --out @again");
    assertThat(json("replay @again").get("release").asText()).isEqualTo(release);
  }

  @Test
  void aRunThatWasCutShortIsComparedAsFarAsItGot() throws IOException {
    json("diagnose @site.conf --out @run");
    Files.delete(folder.resolve("run/report.json"));
    Path events = folder.resolve("run/events.jsonl");
    String firstThree = String.join("\n", Files.readAllLines(events).subList(0, 3));
    Files.writeString(events, firstThree + "\n{\"event\":\"rou");
    assertThat(run("replay @run -q").out()).contains("cut short after 3 events");
    Files.writeString(events, firstThree.replace("\"answered\":3", "\"answered\":2") + "\n");
    assertThat(run("replay @run -q").out()).contains("event 2.answered was 2 and is now 3");
  }

  @Test
  void aRunIsReplacedOnlyWhenAsked() throws IOException {
    json("diagnose @site.conf --out @run");
    String saved = Files.readString(folder.resolve("run/report.json"));
    assertThat(run("diagnose --random 9 --out @run").err()).contains("--force");
    assertThat(run("diagnose --random 9 --dead 77 --out @run --force").status()).isEqualTo(2);
    assertThat(folder.resolve("run/report.json")).hasContent(saved);
    json("diagnose @run/scenario.conf --dead b --out @run --force");
    assertThat(json("replay @run").at("/report/likelyDead")).hasToString("[\"b\"]");
  }

  @Test
  void aRunsOwnSilentListCanBeTheInputOfItsReplacement() throws IOException {
    json("diagnose @site.conf --out @run");
    json("diagnose @site.conf --dead-file @run/silent.csv --out @run --force");
    assertThat(json("replay @run").at("/report/silent")).hasToString("[\"007\"]");
  }

  @Test
  void theTechnicianGetsDegreesWhereTheLayoutHadThemAndNoInventedPlaces() throws IOException {
    Files.writeString(folder.resolve("geo.csv"), "id,lat,lon\nhut,48.1,-1.6\nsüd,48.0999,-1.6\n");
    Files.writeString(folder.resolve("links.txt"), "a b\nb a\n");
    json("diagnose --layout @geo.csv --base-id hut --dead süd --out @geo");
    json("diagnose --links @links.txt --base-id a --dead b --out @links");
    assertThat(Files.readAllLines(folder.resolve("geo/silent.csv")))
        .containsExactly("\uFEFFid,status,x,y,z,lat,lon", "süd,likely dead,0,-5.56,0,48.0999,-1.6");
    assertThat(Files.readAllLines(folder.resolve("links/silent.csv"))).endsWith("b,likely dead,,,");
  }

  @Test
  void aStationAmongAltitudesStandsOnTheGround() throws IOException {
    Files.writeString(
        folder.resolve("hill.csv"), "id,lat,lon,alt\na,48.1,11.5,520\nb,48.1001,11.5,522\n");
    assertThat(json("diagnose --layout @hill.csv --base 0,0 --range 10").get("silent")).isEmpty();
  }

  @Test
  void aCalmRunOfTheFirstReleaseReplaysAsTheSame() throws IOException {
    for (String run : List.of("moving", "all-dead")) {
      assertThat(json("replay src/test/resources/saved-format-1-" + run).get("differences"))
          .isEmpty();
    }
  }

  @Test
  void aLossyRunOfTheFirstReleaseRunsAndSaysWhyItDiffers() {
    assertThat(run("replay src/test/resources/saved-format-1 -q").out())
        .contains("Confirmed: 13 of 60", "An earlier release saved it");
  }
}
