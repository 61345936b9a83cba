package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The commands around {@code up}, on real background processes. */
@Execution(ExecutionMode.CONCURRENT)
class LiveClusterIT {
  private static final Path INTEL_LAB = Launcher.PROJECT.resolve("../shared/data/intel-lab.txt");

  @TempDir private Path folder;
  private Path home;
  private Launcher rollcall;

  @BeforeEach
  void useOwnHome() {
    home = folder.resolve("state folder");
    rollcall = Launcher.checkout().in(folder).withEnvironment("ROLLCALL_HOME", home);
  }

  @AfterEach
  void takeDown() {
    if (Files.exists(home.resolve("cluster.json"))) {
      rollcall.run("down");
    }
  }

  @Test
  void findsWhatWasKilledInTheIntelLabAndLeavesNoProcess() {
    assumeTrue(Files.exists(INTEL_LAB), "the public data is not beside this checkout");
    run(
        "up",
        "--layout",
        INTEL_LAB.toString(),
        "--base",
        "20,16",
        "--range",
        "8",
        "--workers",
        "3",
        "--port",
        "0");
    List<ProcessHandle> members = members();
    assertThat(members).hasSize(4);

    assertThat(run("kill", "5", "15", "18").out()).isEqualTo("Killed 3 sensors: 5, 15, 18\n");
    assertThat(silent()).containsExactly("5", "15", "18");
    run("revive", "15");
    assertThat(silent()).containsExactly("5", "18");
    assertThat(run("logs").out())
        .contains("round 1 ", "found 5, 15, 18", "worker-3  Joined as worker 3");

    run("down");
    assertThat(members).noneMatch(LiveClusterIT::runs);
  }

  @Test
  void watchesThroughABusyPortAndALostWorkerAndComesBackFromACrash() throws IOException {
    try (var busy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      FinishedProcess up =
          run(
              "up",
              "--grid",
              "6x6",
              "--workers",
              "1",
              "--watch",
              "0.3",
              "--port",
              "" + busy.getLocalPort());
      assertThat(up.err()).contains("is not free");
      assertThat(up.out())
          .startsWith("Dashboard: http://127.0.0.1:")
          .doesNotContain(":" + busy.getLocalPort() + "/");
    }
    assertThat(rollcall.run("up", "--random", "10").err()).hasLineCount(1).contains("up already");

    try (RunningProcess logs = rollcall.start("logs", "-f", "--json")) {
      run("kill", "7");
      logs.awaitLine("\"message\":\"Sensor 7 fell silent\"");
      run("kill", "--worker", "1");
      run("revive", "--all");
      logs.awaitLine("Sensor 7 returned");

      assertThat(members()).singleElement().satisfies(ProcessHandle::destroyForcibly);
      logs.awaitExit().succeeded();
    }
    assertThat(rollcall.run("status").err()).contains("has crashed");
    assertThat(run("up", "--random", "10", "--port", "0").err()).contains("ended without");
    assertThat(run("logs").out()).doesNotContain("Sensor 7");
  }

  @Test
  void badInputIsOneLineAndLeavesNothingBehind() {
    FinishedProcess up = rollcall.run("up", "--random", "50", "--dead", "51", "--workers", "2");

    assertThat(up.status()).isEqualTo(2);
    assertThat(up.err()).hasLineCount(1).contains("--dead: no sensor has the ID \"51\"");
    assertThat(home.resolve("cluster.json")).doesNotExist();
  }

  @Test
  void downSparesAProcessThatOnlyHasTheRecordedId() throws IOException {
    try (RunningProcess bystander = Launcher.of(Path.of("sleep")).start("600")) {
      Files.createFile(Files.createDirectories(home).resolve("lock"));
      Files.writeString(
          home.resolve("cluster.json"),
          "{\"format\":1,\"ready\":true,\"pid\":" + bystander.handle().pid() + "}");

      assertThat(run("down").out()).isEqualTo("No cluster was up.\n");
      assertThat(runs(bystander.handle())).isTrue();
      assertThat(home.resolve("cluster.json")).doesNotExist();
    }
  }

  private FinishedProcess run(String... arguments) {
    return rollcall.run(arguments).succeeded();
  }

  private List<String> silent() {
    return run("diagnose", "--attach", "--json")
        .json()
        .path("silent")
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  private List<ProcessHandle> members() {
    return run("status", "--json").json().findValues("pid").stream()
        .map(pid -> ProcessHandle.of(pid.asLong()).orElseThrow())
        .toList();
  }

  /** An ended process that no one has reaped yet counts as alive, but has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
