package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  /** From the station at the origin: a, then b with the leaves c and d. Nobody reaches far. */
  private static final String LAYOUT = "id,x,y\nb,2,0\na,1,0\nc,3,0\nd,2,1\nfar,9,9\n";

  private final Path folder;
  private final String command;

  InspectCommandTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    command =
        "inspect --layout " + Files.writeString(folder.resolve("site.csv"), LAYOUT) + " --range 1";
  }

  @Test
  void ranksSensorsByHowManyTheyWouldCutOff() throws IOException {
    JsonNode found = CommandResult.of(command + " --base 0,0 --json").json();
    assertThat(found.path("weakPoints"))
        .hasToString("[{\"id\":\"a\",\"cutsOff\":3},{\"id\":\"b\",\"cutsOff\":2}]");
    assertThat(found.path("unreachable")).hasToString("[\"far\"]");
    assertThat(found.path("degree")).hasToString("{\"min\":0,\"mean\":1.4,\"max\":3}");
    assertThat(found.path("depth")).hasToString("{\"min\":1,\"mean\":2.25,\"max\":3}");
    assertThat(found.path("links").asInt()).isEqualTo(4);
  }

  @Test
  void saysWhatWasReadAndHow() {
    assertThat(CommandResult.of(command + " --base 0,0").out())
        .contains(
            "site.csv: delimited text, 5 nodes",
            "separated by commas",
            "1 to 3 hops",
            "a cuts off 3 sensors");
  }

  @Test
  void describesAFieldWhoseStationHearsNobody() throws IOException {
    assertThat(CommandResult.of(command + " --base 50,50 --json").json().path("unreachable"))
        .hasSize(5);
  }

  @Test
  void usesALinkOnlyIfBothDirectionsReachTheThreshold() throws IOException {
    Path links = Files.writeString(folder.resolve("links"), "0 1 0.9\n1 0 0.7\n1 2 0.9\n2 1 0.4\n");
    String line = "inspect --json --base-id 0 --links " + links;
    assertThat(CommandResult.of(line).json().path("unreachable")).hasToString("[\"2\"]");
    assertThat(CommandResult.of(line + " --min-link 0.4").json().path("unreachable")).isEmpty();
  }

  @Test
  void takesTheScenarioOfADiagnosis() throws IOException {
    Path scenario = Files.writeString(folder.resolve("run.conf"), "grid = 4x5\ndead-count = 3\n");
    assertThat(CommandResult.of("inspect --json " + scenario).json().path("sensors").asInt())
        .isEqualTo(20);
  }

  @Test
  void refusesABadFileInOneLine() throws IOException {
    Files.writeString(folder.resolve("site.csv"), LAYOUT + "e,1,n/a\n");
    CommandResult.of(command)
        .assertRefused("site.csv line 7: y is \"n/a\"; expected a number of metres");
  }
}
