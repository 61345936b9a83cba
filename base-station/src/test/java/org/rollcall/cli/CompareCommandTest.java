package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  private static final String SMALL =
      "compare --algorithms mean-split,deferral --sensors 100,200 --dead-count 0,7 --trials 5";

  @Test
  void jsonHasAResultForEachAlgorithmAndSize() throws IOException {
    JsonNode json = CommandResult.of(SMALL + " --json").json();

    assertThat(json.get("format").asInt()).isEqualTo(1);
    assertThat(json.get("results")).hasSize(8);
    assertThat(json.at("/results/2").toString())
        .startsWith(
            """
            {"algorithm":"mean-split","sensors":100,"dead":7,"trials":5,"wrong":0,\
            "searchRounds":{"mean":7.0,"ci95":0.0,"max":7}""");
  }

  @Test
  void theDefaultNumberOfDeadSuitsEachField() throws IOException {
    JsonNode json =
        CommandResult.of("compare --algorithms auto --sensors 50,2000,50000 --json").json();

    assertThat(json.findValues("dead")).map(JsonNode::asInt).containsExactly(1, 20, 100);
  }

  @Test
  void aRosterOrAnAlgorithmMayBeListedTwice() throws IOException {
    JsonNode json = CommandResult.of("compare --algorithms an,an --sensors 50,50 --json").json();

    assertThat(json.get("results")).hasSize(4).containsOnly(json.at("/results/0"));
  }

  @Test
  void oneSeedGivesOneResult() {
    assertThat(CommandResult.of(SMALL).out())
        .contains("7.00 ± 0.00")
        .isEqualTo(CommandResult.of(SMALL).out())
        .isNotEqualTo(CommandResult.of(SMALL + " --seed 2").out());
  }

  @Test
  void spreadingAlgorithmsAreToldTheCountUnlessAskedToEstimate() throws IOException {
    String rounds = "/results/3/estimateRounds/max";

    assertThat(CommandResult.of(SMALL + " --json").json().at(rounds).asInt(-1)).isZero();
    assertThat(CommandResult.of(SMALL + " --json --estimate count").json().at(rounds).asInt())
        .isOne();
  }

  @Test
  void actorsAddBytesTimeAndEnergyToTheOraclesRounds() throws IOException {
    JsonNode oracle = CommandResult.of(SMALL + " --json").json().at("/results/3");
    JsonNode actors = CommandResult.of(SMALL + " --json --engine actors").json().at("/results/3");

    assertThat(actors.get("searchRounds")).isEqualTo(oracle.get("searchRounds"));
    assertThat(actors.get("wrong").asInt(-1)).isZero();
    for (String measure : List.of("bytes", "seconds", "joules")) {
      assertThat(actors.at("/" + measure + "/mean").asDouble()).isPositive();
      assertThat(oracle.has(measure)).isFalse();
    }
  }

  @Test
  void writesCsvAndAChart(@TempDir Path folder) throws Exception {
    Path csv = folder.resolve("rounds.csv");
    Path svg = folder.resolve("rounds.svg");

    CommandResult.of(SMALL + " --csv " + csv + " --chart " + svg);

    assertThat(Files.readString(csv))
        .isEqualTo(CommandResult.of(SMALL + " --csv").out())
        .startsWith("algorithm,sensors,dead,trials,wrong,searchRoundsMean,searchRoundsCi95,")
        .contains("\nmean-split,100,7,5,0,7,0,7,");
    var chart = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    assertThat(chart.getDocumentElement().getTextContent())
        .contains(
            "dead sensors",
            "search rounds",
            "100 sensors",
            "200 sensors",
            "mean-split",
            "deferral");
  }

  @ParameterizedTest
  @CsvSource({"--csv, mine.csv, algorithm", "--chart, mine.svg, <svg", "--chart, mine.png, PNG"})
  void replacesOnlyItsOwnKindOfFileUnasked(
      String option, String name, String start, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "id,x,y\n");
    String command = "compare --algorithms auto --sensors 9 --trials 2 " + option + " " + file;

    CommandResult.of(command).assertRefused("--force");
    assertThat(file).hasContent("id,x,y");
    assertThat(CommandResult.of(command + " --force").status()).isZero();
    assertThat(CommandResult.of(command).status()).isZero();
    assertThat(new String(Files.readAllBytes(file), 0, 10, StandardCharsets.ISO_8859_1))
        .contains(start);
  }

  @ParameterizedTest
  @CsvSource({
    "--algorithms skech, did you mean sketch",
    "--sensors 0, --sensors",
    "--sensors 5 --dead-count 6, --dead-count",
    "--dead-count -1, --dead-count",
    "--payload 20, --payload",
    "--engine radio, --engine",
    "--trials 0, --trials",
    "--split 2, --split",
    "--json --csv, --csv",
    "--chart no/such/folder.svg, create the folder"
  })
  void refusesBadInputInOneLine(String options, String cause) {
    CommandResult.of("compare " + options).assertRefused(cause);
  }

  @Test
  void reproduceBearsOutEveryFigureOfThePaper() {
    CommandResult ran = CommandResult.of("reproduce");

    assertThat(ran.out()).contains("2628.873328  2628.873328").doesNotContain("OFF");
    assertThat(ran.status()).isZero();
  }
}
