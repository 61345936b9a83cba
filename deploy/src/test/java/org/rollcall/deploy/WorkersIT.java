package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Diagnoses across real worker JVMs, some of which come to harm. */
@Timeout(300)
@Execution(ExecutionMode.CONCURRENT)
class WorkersIT {
  private static final Launcher ROLLCALL = Launcher.checkout();
  private static final String LONG_RUN =
      "diagnose --random 400 --dead-count 150 --algorithm deferral --json";

  private static JsonNode result(FinishedProcess run) {
    return ((ObjectNode) run.succeeded().json()).without("run");
  }

  private static JsonNode result(String line) {
    return result(Launcher.here((line + " --quiet").split(" ")));
  }

  private static List<ProcessHandle> awaitWorkers(RunningProcess run, String line) {
    run.awaitLine(line);
    return run.handle().children().toList();
  }

  /** Three algorithms in turn on one cluster, which must say nothing and leave no process. */
  private static List<JsonNode> reports(int workers, Path home) {
    String line =
        "up --foreground --port 0 --random 2500 --dead-count 12 --quiet --workers " + workers;
    // The usual flags cost the most, so only the smallest cluster has them.
    Launcher launcher = workers == 1 ? Launcher.checkoutWithUsualFlags() : ROLLCALL;
    try (RunningProcess up =
        launcher.withEnvironment("ROLLCALL_HOME", home).start(line.split(" "))) {
      String url = "--url=" + up.awaitLine("Dashboard: (.*)").group(1);
      List<FinishedProcess> runs =
          Stream.of("deferral", "counting", "an")
              .map(name -> Launcher.here("diagnose", "-q", "--json", url, "--algorithm", name))
              .toList();
      Launcher.here("down", url).succeeded();
      assertThat(up.awaitExit().succeeded().err()).isEmpty();
      runs.forEach(run -> assertSpreadAndGone(run, workers));
      return runs.stream().map(WorkersIT::result).toList();
    }
  }

  private static void assertSpreadAndGone(FinishedProcess run, int workers) {
    JsonNode members = run.succeeded().json().at("/run/members");
    assertThat(members.findValues("actors"))
        .map(actors -> actors.asInt() > 0)
        .hasSize(workers + 1)
        .startsWith(workers == 0)
        .containsOnlyOnce(workers == 0);
    assertThat(members.findValues("pid")).allMatch(pid -> ProcessHandle.of(pid.asLong()).isEmpty());
  }

  @Test
  void theReportsAreTheSameOnAnyNumberOfWorkers(@TempDir Path home) {
    List<JsonNode> alone = reports(0, home);
    for (JsonNode report : alone) {
      assertThat(report.get("status").asText()).isEqualTo("confirmed");
      assertThat(report.get("silent")).hasSize(12).isEqualTo(report.at("/truth/dead"));
    }
    assertThat(reports(1, home)).isEqualTo(alone);
    assertThat(reports(3, home)).isEqualTo(alone);
  }

  @Test
  void faultsLossAndMotionComeOutTheSameOnWorkers() {
    String line = "diagnose examples/storm.conf --battery 0.25 --json --workers ";
    FinishedProcess spread = ROLLCALL.in(Path.of(".")).run((line + 3).split(" "));
    assertSpreadAndGone(spread, 3);
    assertThat(result(spread)).isEqualTo(result(line + 0));
  }

  @Test
  void aStoppedWorkerAndThenAKilledOneChangeNothing() {
    JsonNode undisturbed = result(LONG_RUN);
    Launcher impatient = ROLLCALL.withJavaOptions("-Drollcall.step-patience=2s");
    try (RunningProcess run = impatient.start((LONG_RUN + " --workers 3").split(" "))) {
      List<ProcessHandle> workers = awaitWorkers(run, "^round 20 ");
      RunningProcess.signal(workers.get(0), "STOP");
      run.awaitLine("No word from .* for 2 s");
      RunningProcess.signal(workers.get(0), "CONT");
      run.awaitLine("^round 60 ");
      workers.get(1).destroyForcibly();
      FinishedProcess finished = run.awaitExit();
      assertThat(result(finished)).isEqualTo(undisturbed);
      assertThat(finished.err()).containsOnlyOnce("is lost");
      assertThat(finished.json().at("/run/members")).hasSize(3);
    }
  }

  @Test
  void aWorkerThatNeverGetsToRunIsNamed() {
    Launcher impatient = ROLLCALL.withJavaOptions("-Drollcall.cluster.join-timeout=1s");
    try (RunningProcess run = impatient.start("diagnose", "--random", "9", "--workers", "1")) {
      run.awaitLine("Field of");
      ProcessHandle worker =
          Stream.generate(
                  () ->
                      run.handle()
                          .children()
                          .filter(child -> child.info().command().orElse("").endsWith("/java"))
                          .findAny())
              .flatMap(Optional::stream)
              .findFirst()
              .orElseThrow();
      RunningProcess.signal(worker, "STOP");
      assertThat(run.awaitExit().err())
          .contains("worker 1, process " + worker.pid() + ", has not run at all");
      assertThat(worker.isAlive()).isFalse();
    }
  }

  @Test
  void aLostWorkersSensorsCountAsDeadIfAsked() {
    String line = LONG_RUN.replace("--random 400", "--random 3000");
    try (RunningProcess run =
        ROLLCALL.start((line + " --workers 2 --on-worker-loss dead").split(" "))) {
      awaitWorkers(run, "^round 20 ").get(0).destroyForcibly();
      JsonNode report = result(run.awaitExit());
      assertThat(report.at("/truth/dead").size()).isBetween(1500, 1700);
      assertThat(report.at("/truth/missed")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void noWorkerOutlivesItsStationAndTheEventsCanBeRead(String signal, @TempDir Path folder) {
    try (RunningProcess run =
        ROLLCALL.start((LONG_RUN + " --workers 2 --out " + folder).split(" "))) {
      List<ProcessHandle> workers = awaitWorkers(run, "^round 20 ");
      RunningProcess.signal(run.handle(), signal);
      assertThat(workers).hasSize(2);
      workers.forEach(worker -> worker.onExit().join());
    }
    JsonNode replay =
        Launcher.here("replay", "-q", folder.toString(), "--workers", "0", "--json")
            .succeeded()
            .json();
    assertThat(replay.get("same").asBoolean()).isTrue();
    assertThat(replay.get("complete").asBoolean()).isFalse();
  }
}
