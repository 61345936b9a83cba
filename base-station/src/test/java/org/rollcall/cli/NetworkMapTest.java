package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands make of names, end devices, own ranges and motion. */
class NetworkMapTest {
  /** The switch is the lamp's only other way to the hub, but it does not relay. */
  private static final String MAP =
      """
      [{"ieee": "01", "device_type": "Coordinator", "neighbors": [{"ieee": "02"}, {"ieee": "03"}]},
       {"ieee": "02", "device_type": "Router", "name": "porch, plug", "neighbors": [{"ieee": "04"}]},
       {"ieee": "03", "device_type": "EndDevice", "name": "switch"},
       {"ieee": "04", "device_type": "Router", "name": "<lamp>", "neighbors": [{"ieee": "03"}]},
       {"ieee": "05", "device_type": "EndDevice", "name": "switch"}]
      """;

  @TempDir Path folder;

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void aNameServesAsAnIdAndStandsBesideIt() throws IOException {
    String map = write("map", MAP);
    Path run = folder.resolve("run");
    assertThat(
            CommandResult.ofWords(
                    "diagnose",
                    "-q",
                    "--links",
                    map,
                    "--dead",
                    "porch, plug",
                    "--out",
                    run.toString())
                .out())
        .contains(
            "Likely dead  02 (porch, plug)\n",
            "Shadowed     04 (<lamp>), 05 (switch)",
            "exactly right");
    assertThat(run.resolve("silent.csv"))
        .content()
        .contains("id,status,x,y,z,name", "02,likely dead,,,,\"porch, plug\"");
    assertThat(run.resolve("report.html")).content().contains("04 (&lt;lamp&gt;)");
    assertThat(
            CommandResult.of(
                    "diagnose -q --json --links "
                        + map
                        + " --dead-file "
                        + write("dead", "<lamp>\n"))
                .json()
                .path("names"))
        .hasToString("{\"04\":\"<lamp>\",\"05\":\"switch\"}");
    CommandResult.of("diagnose -q --links " + map + " --dead switch")
        .assertRefused("give one's ID: 03, 05");
  }

  @Test
  void anEndDeviceNeverRelaysOnThePacketRadioOfAWorker() throws IOException {
    var report =
        CommandResult.of(
                "diagnose -q --json --dead 02 --radio csma --workers 1 --links "
                    + write("map", MAP))
            .json();
    assertThat(report.path("shadowed")).hasToString("[\"04\",\"05\"]");
    assertThat(report.at("/truth/cutOff")).isEqualTo(report.path("shadowed"));
  }

  @Test
  void drawsWhatWasReadAndReplacesOnlyItsOwnPage() throws IOException {
    String line = "inspect --links " + write("map", MAP) + " --out ";
    Path page = folder.resolve("map.html");
    for (int time = 0; time < 2; time++) {
      assertThat(CommandResult.of(line + page).out())
          .contains("02 (porch, plug) cuts off 1 sensor");
    }
    assertThat(page)
        .content()
        .contains("<td>02 (porch, plug)</td><td class=\"number\">1<", "<p>05 (switch)</p>")
        .doesNotContain("<lamp>", "${");
    CommandResult.of(line + write("mine.html", "mine")).assertRefused("--force");
    String links = write("links", "1 2 1\n2 1 0.95\n2 3 0.9\n3 2 0.6\n");
    assertThat(CommandResult.of("inspect --links " + links + " --out " + page).status()).isZero();
    assertThat(page)
        .content()
        .containsPattern(
            "\"good\" d=\"M[^M\"]+\"/>\\s*<path class=\"fair\" d=\"\"/>\\s*<path class=\"poor\" d=\"M[^M\"]+\"");
  }

  @Test
  void skipUnplacedIsAFlagAndAKey() throws IOException {
    write("site", "id,x,y\na,0,0\nspare,,\nb,1,0\n");
    assertThat(
            CommandResult.of("inspect --json --skip-unplaced --layout " + folder.resolve("site"))
                .json()
                .path("sensors")
                .asInt())
        .isEqualTo(2);
    assertThat(
            CommandResult.of(
                    "inspect --json " + write("s.conf", "layout = site\nskip-unplaced = true\n"))
                .json()
                .path("sensors")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void ownRangesSurviveSaving() throws IOException {
    String yaml =
        write(
            "net",
            "nodes:\n- {id: 1, pos: [0, 0, 0]}\n- {id: 2, pos: [150, 0, 0]}\n- {id: 3, pos: [0, 150, 0], radio-range: 100}\n");
    Path run = folder.resolve("run");
    assertThat(
            CommandResult.of("diagnose -q --json --base-id 1 --layout " + yaml + " --out " + run)
                .json()
                .path("silent"))
        .hasToString("[\"3\"]");
    assertThat(CommandResult.of("replay -q " + run).status()).isZero();
  }

  @Test
  void aScenariosOwnMotionIsFollowed() throws IOException {
    String line =
        "diagnose -q --json --base-id 0 --range 10 --layout "
            + write(
                "moves",
                """
        $n(0) set X_ 0; $n(0) set Y_ 0; $n(1) set X_ 5; $n(1) set Y_ 0; $n(2) set X_ 0; $n(2) set Y_ 5
        $n(3) set X_ -5; $n(3) set Y_ 0
        $ns at 0 "$n(2) setdest 0 500 1e9"
        """)
            + " --algorithm binary-tree --dead 1";
    assertThat(CommandResult.of(line).json().at("/truth/cutOff")).hasToString("[\"2\"]");
    assertThat(CommandResult.of(line + " --mobility waypoint:0").json().at("/truth/cutOff"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--format", "--file-format"})
  void aSavedRunKeepsTheFormatThatWasNamed(String option) throws IOException {
    String map = write("map", "{\"links\": [{\"source\": \"a\", \"target\": \"b\"}]}");
    Path run = folder.resolve("run");
    String line = "diagnose -q --links " + map + " --out " + run;
    assertThat(CommandResult.of(line).status()).isEqualTo(2);
    assertThat(CommandResult.of(line + " " + option + " netjson").status()).isZero();
    assertThat(run.resolve("scenario.conf")).content().containsPattern("file-format = \"?netjson");
    assertThat(CommandResult.of("replay -q " + run).status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"degrees", "bursts", "medium"})
  void aRunThatTheFirstReleaseSavedFromAMisreadFileReplays(String name) {
    Path run = Path.of("src/test/resources/saved-misread", name);
    CommandResult replay = CommandResult.of("replay -q " + run);
    assertThat(replay.status()).as(replay.out() + replay.err()).isZero();
    String line = "inspect --json " + run.resolve("scenario.conf");
    assertThat(CommandResult.of(line).out())
        .isNotEqualTo(CommandResult.of(line + " --file-rules 1").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "csma"})
  void aDeviceOnTheMainsHasNoBatteryToRunOut(String radio) throws IOException {
    String site = write("site", "id,x,y,Power\ngw,0,0,\nplug,10,0,Mains\ndoor,20,0,battery\n");
    String field = " -q --json --range 12 --base-id gw --radio " + radio + " --layout " + site;
    String diagnose = "diagnose --battery 0.00001J" + field;
    assertThat(CommandResult.of(diagnose).json().at("/truth/dead")).hasToString("[\"door\"]");
    assertThat(CommandResult.of(diagnose + " --columns power=none").out()).contains("\"plug\"");
    var report = CommandResult.of("monitor --for 2d --battery 1J" + field).json();
    assertThat(report.at("/firstBattery/sensor").asText()).isEqualTo("door");
    assertThat(report.path("deaths").asInt()).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'name': 'NetworkGraph', 'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c/8'}]",
        "'type': 'NetworkGraph', 'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c/8', 'properties': {'type': 'lan'}}]"
      })
  void anEarlierReleasesRunOpensThoughItsFileIsNowRefused(String start) throws IOException {
    String links = "'links': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c/8'}]";
    String map = write("map", ("{" + start + ", " + links + "}").replace('\'', '"'));
    String diagnose = "diagnose -q --json --base-id a --dead c/8 --links " + map;
    assertThat(CommandResult.of(diagnose).status()).isEqualTo(2);
    Path run = folder.resolve("run");
    CommandResult.of(diagnose + " --file-rules 1 --out " + run).json();
    Path file = run.resolve("scenario.conf");
    String today = Files.readString(file).replace("file-rules = \"1\"", "file-rules = \"2\"");
    Files.writeString(file, today);
    assertThat(CommandResult.of("replay " + run).status()).isEqualTo(2);
    Files.writeString(file, today.replaceFirst("release = .*\n", ""));
    assertThat(CommandResult.of("replay " + run).out()).contains("the same", "An earlier release");
  }
}
