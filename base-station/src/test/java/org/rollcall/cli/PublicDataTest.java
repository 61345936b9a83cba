package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.diagnosis.experiment.PublicData;

/** Diagnoses files from real testbeds and simulators. They are not part of this repository. */
class PublicDataTest {
  private static final String INTEL =
      "diagnose -q --json --base 20,16 --range 6.5 --dead 13,23 --layout ";

  @ParameterizedTest
  @CsvSource({
    "--layout, intel-lab.txt, 54",
    "--layout, iotlab-grenoble.csv, 250",
    "--layout, iotlab-rennes.csv, 222",
    "--base-id 1 --layout, cooja-old-format.csc, 15",
    "--base-id 1 --layout, cooja-31-hops.csc, 31",
    "--base-id 0 --links, grenoble.k7.gz, 49",
    "--base-id 0 --links, tossim-15x15-tight.txt.gz, 224"
  })
  void findsEveryDeadSensor(String options, String file, int sensors) throws IOException {
    JsonNode report =
        CommandResult.of(
                "diagnose -q --json --dead-count 3 " + options + " " + PublicData.file(file))
            .json();
    assertThat(report.path("sensors").asInt()).isEqualTo(sensors);
    assertThat(report.at("/truth/dead")).hasSize(3);
    assertThat(report.at("/truth/missed")).isEmpty();
    assertThat(report.at("/truth/falselyAccused")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-8        | '\uFEFFid,x,y\r\n'                | '$1,$2,$3\r\n'               | .",
        "UTF-16       | 'Y\tNode\tX\r'                    | '$3\t$1\t$2\r'               | .",
        "windows-1252 | 'B\u00FCro\n\nMote ID;x (m);y (m);Raum\n' | '$1;$2;$3;K\u00FCche\n;;;\n' | ,",
        "UTF-8        | '# survey\nname   x_pos   y_pos\n' | '\"$1\"   \"$2\"   \"$3\"\n' | ."
      })
  void theIntelLabGivesOneReportHoweverItIsSaved(
      String encoding, String header, String row, char decimalMark, @TempDir Path folder)
      throws IOException {
    Path clean = PublicData.file("intel-lab.txt");
    String rows =
        Files.readString(clean)
            .replace('.', decimalMark)
            .replaceAll("(\\S+) (\\S+) (\\S+)\\s*", row);
    Path saved =
        Files.writeString(folder.resolve("saved"), header + rows, Charset.forName(encoding));
    assertThat(withoutRun(saved)).isEqualTo(withoutRun(clean));
  }

  /** Slow rounds bring a cut-off, and then a link that the survey counts fades below it. */
  @Test
  void aLinkThatHasFadedSinceTheSurveyUnsettlesNoCheck() throws IOException {
    JsonNode report =
        CommandResult.of(
                "monitor --base-id 0 --channel 26 --play-links --every 1min --for 40h --lifetime 10d --repair-after 2h --json --links "
                    + PublicData.file("tutornet.k7.gz"))
            .json();

    assertThat(report.path("unsettledChecks").asInt(-1)).isZero();
    assertThat(report.path("falseAlarms").asInt(-1)).isZero();
    assertThat(report.path("radioOnSeconds").asDouble()).isBetween(0.02, 0.2);
  }

  private static JsonNode withoutRun(Path layout) throws IOException {
    return CommandResult.of(INTEL + layout).json().withObject("").without("run");
  }
}
