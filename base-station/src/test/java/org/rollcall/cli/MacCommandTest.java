package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacCommandTest {
  @Test
  void reportsSlotsThroughputAndEachPacketsDelay() throws IOException {
    String line = "mac --devices 1000 --active 20 --trials 1";

    JsonNode json = CommandResult.of(line + " --json").json();

    assertThat(json.at("/throughput/mean").asDouble())
        .isEqualTo(20 / json.at("/slots/mean").asDouble());
    assertThat(json.get("packets")).hasSize(20);
    assertThat(json.at("/packets/19/delaySlots")).isEqualTo(json.at("/longestDelaySlots/max"));
    assertThat(CommandResult.of(line + " --csv").out())
        .hasLineCount(21)
        .startsWith("trial,device,delay");
    assertThat(CommandResult.of(line).out()).contains("every packet got through");
  }

  @ParameterizedTest
  @CsvSource({
    "--devices 5 --active 6, --active",
    "--devices 0 --active 0, --devices",
    "--devices 5 --active 2 --algorithm counting, use one of deferral",
    "--devices 5 --active 2 --estimate count, cannot count",
    "--active 2, --devices"
  })
  void refusesBadInputInOneLine(String options, String cause) {
    CommandResult.of("mac " + options).assertRefused(cause);
  }
}
