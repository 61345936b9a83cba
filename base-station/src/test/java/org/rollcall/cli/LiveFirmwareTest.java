package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.live.client.Polling;

@Timeout(180)
class LiveFirmwareTest {
  @TempDir private Path home;

  @Test
  void aFirmwareRunsLiveAndItsNodesCanBeKilledAndRevived() throws IOException {
    String up = "up --foreground -q --port 0 --grid 2x2 --firmware talking --pace 20";
    Process station = SeparateJvm.start(home, true, up.split(" "));
    try (BufferedReader out = station.inputReader(StandardCharsets.UTF_8)) {
      String url = " --url " + out.readLine().replace("Dashboard: ", "");
      assertThat(CommandResult.of("kill 3" + url).out()).startsWith("Killed 1 sensor");
      JsonNode status = CommandResult.of("status --json" + url).json();
      assertThat(status.path("dead").asInt()).isEqualTo(1);
      assertThat(status.at("/firmware/metrics/address/max").asInt()).isEqualTo(4);
      assertThat(CommandResult.of("status" + url).out())
          .contains("Firmware talking: at", "pace of 20");
      CommandResult.of("diagnose" + url).assertRefused("this cluster runs the firmware talking");

      assertThat(CommandResult.of("revive 3" + url).out()).startsWith("Revived 1 sensor");
      Polling.until(
          () ->
              CommandResult.of("logs" + url)
                  .out()
                  .matches("(?s).* 3 up with.* 3 up with.* 3 tick.*"));
    } finally {
      station.destroy();
      station.onExit().join();
    }
  }

  @Test
  void aFailureStopsTheClusterAndEndsItsLog() throws IOException {
    String up = "up --foreground -q --port 0 --grid 2x2 --firmware talking --set fail=2 --pace 100";
    assertThat(SeparateJvm.run(home, up.split(" ")).err()).hasLineCount(1).contains("out of ticks");
    assertThat(home.resolve("logs/station.jsonl"))
        .content()
        .contains("The cluster stops: the firmware of sensor 4 failed at 1.96");
  }

  @ParameterizedTest
  @CsvSource({
    "--firmware flood --watch 1, it is for diagnoses",
    "--firmware flood --algorithm an, it is for diagnoses",
    "--firmware flood --radio ideal, the ideal radio runs no firmware",
    "--firmware flood --pace 0, '--pace is \"0\"'",
    "--firmware flod, no firmware is called",
    "--pace 2, --pace is for a firmware",
    "--set k=1, name one with --firmware"
  })
  void whatMakesNoSenseIsRefused(String options, String cause) {
    CommandResult.of("up --foreground --grid 2x2 " + options).assertRefused(cause);
  }
}
