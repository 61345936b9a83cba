package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The packet radio with its motes in real worker JVMs. */
@Timeout(300)
@Execution(ExecutionMode.CONCURRENT)
class PacketWorkersIT {
  private static final String RUN = "diagnose --json --radio csma --grid 4x4 --dead 2,7,16 ";

  private static JsonNode result(FinishedProcess run) {
    return ((ObjectNode) run.succeeded().json()).without("run");
  }

  @Test
  void reportsAndCapturesAreTheSameOnThreeWorkers(@TempDir Path folder) {
    String line = RUN + "-q --loss 0.1 --pcap " + folder;
    FinishedProcess alone = Launcher.here((line + "/alone.pcap").split(" "));
    FinishedProcess spread =
        Launcher.checkout().run((line + "/spread.pcap --workers 3").split(" "));

    assertThat(result(spread)).isEqualTo(result(alone));
    assertThat(spread.json().at("/run/members").findValues("actors"))
        .map(JsonNode::asInt)
        .startsWith(0)
        .containsOnlyOnce(0)
        .hasSize(4);
    assertThat(folder.resolve("spread.pcap"))
        .isNotEmptyFile()
        .hasSameBinaryContentAs(folder.resolve("alone.pcap"));
  }

  @Test
  void aFirmwaresRunAndItsStudyAreTheSameOnTwoWorkers(@TempDir Path folder) {
    String field = " -q --json --firmware trickle --grid 4x4 --loss 0.1 --for 3s --out " + folder;
    FinishedProcess alone = Launcher.here(("run" + field + "/alone").split(" "));
    FinishedProcess spread =
        Launcher.checkout().run(("run" + field + "/spread --workers 2").split(" "));
    assertThat(result(spread)).isEqualTo(result(alone));
    assertThat(folder.resolve("spread/sensors.csv"))
        .hasSameBinaryContentAs(folder.resolve("alone/sensors.csv"));

    String study = "compare --vary set.k=1,2 --trials 2" + field;
    Launcher.here((study + "/here").split(" ")).succeeded();
    Launcher.checkout().run((study + "/there --workers 2").split(" ")).succeeded();
    assertThat(folder.resolve("there/runs.csv"))
        .hasSameBinaryContentAs(folder.resolve("here/runs.csv"))
        .content()
        .contains("updatedSeconds");
  }

  @Test
  void aKilledWorkerLeavesTheListAsItWas() {
    try (RunningProcess run =
        Launcher.checkout().start((RUN + "--algorithm heartbeat --workers 2").split(" "))) {
      run.awaitLine("^round 2 ");
      run.handle().children().findFirst().orElseThrow().destroyForcibly();
      FinishedProcess finished = run.awaitExit();

      assertThat(finished.err()).containsOnlyOnce("is lost");
      assertThat(result(finished).get("silent"))
          .map(JsonNode::asText)
          .containsExactly("2", "7", "16");
      assertThat(finished.json().get("finishedBy").asText()).isEqualTo("algorithm");
    }
  }
}
