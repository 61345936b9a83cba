package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.live.web.TestStation;

@Timeout(120)
class LiveCommandsTest {
  private static TestStation station;

  @BeforeAll
  static void start() {
    station = new TestStation();
  }

  @AfterAll
  static void stop() {
    station.close();
  }

  @Test
  void killDiagnoseAndReviveActOnTheStationAtAUrl(@TempDir Path out) throws IOException {
    assertThat(at("kill 3,9 30").out()).isEqualTo("Killed 3 sensors: 3, 9, 30\n");
    assertThat(at("kill 3").out()).startsWith("Killed no one");

    assertThat(at("diagnose -q --json --algorithm an --out " + out).json().path("silent"))
        .hasToString("[\"3\",\"9\",\"30\"]");
    assertThat(out.resolve("report.html")).content().contains("3 of 64 sensors are silent");
    assertThat(out.resolve("silent.csv")).content().hasLineCount(4);
    at("diagnose --out " + out).assertRefused("exists already");

    assertThat(at("status").out())
        .contains("64 sensors in", "3 dead", "with an: confirmed, 3 found");
    assertThat(at("revive --random 2").out()).startsWith("Revived 2 sensors");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kill                     | exactly one of
          kill 1 --random 2        | exactly one of
          kill 65                  | rollcall: no sensor has the ID "65"
          kill --random 65         | rollcall: --random is "65"
          kill --worker 1          | rollcall: --worker: the cluster has no workers
          revive --area 1,2        | rollcall: --area is "1,2"; expected X,Y,R
          diagnose --split half    | rollcall: --split is "half"
          diagnose --dead 3        | --dead cannot change a cluster that is up
          diagnose --algorithm x   | no algorithm is called
          status --tls keys        | use https
          """)
  void badOrdersAreOneLine(String line, String cause) {
    at(line).assertRefused(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          status --url 127.0.0.1:7356                      | expected one such as
          up --random 9 --port 70000                       | out of range
          station --random 9 --watch 0                     | --watch is "0"
          up --foreground --port 0 --watch ../deploy/examples/orchard.conf --dead Z9 | no sensor has the ID "Z9"
          station --random 9 --http 0.0.0.0                | needs TLS and a token
          station --random 9 --bind 0.0.0.0                | needs TLS
          station --random 9 --bind 0.0.0.0 --insecure     | advertise
          worker --join 0.0.0.0                            | is only for --bind
          worker --join my_station:7355                    | underscore
          """)
  void unsafeOrMalformedAddressesAreRefusedBeforeAnythingListens(String line, String cause) {
    CommandResult.of(line).assertRefused(cause);
  }

  @Test
  void aStudyGivesTheSameResultAtTheStation() {
    String study =
        "compare --layout ../deploy/examples/orchard.csv --dead-count 2 --algorithm an --vary loss=0,0.2 --trials 4 --csv -";

    assertThat(at(study).out()).hasLineCount(3).isEqualTo(CommandResult.of(study).out());
  }

  private static CommandResult at(String line) {
    return CommandResult.of(line + " --url " + station.url());
  }
}
