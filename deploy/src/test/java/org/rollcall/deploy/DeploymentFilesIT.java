package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.rollcall.cluster.tls.CredentialsWriter;

/** Runs the command lines that the container, Kubernetes and systemd files hold, as they stand. */
@Execution(ExecutionMode.CONCURRENT)
class DeploymentFilesIT {
  private static final Path DEPLOY = Launcher.PROJECT.resolve("deploy");
  private static final Pattern VARIABLE = Pattern.compile("\\$[({]?(\\w+)[)}]?");

  @TempDir private Path folder;

  @BeforeAll
  static void needManyLoopbackAddresses() {
    assumeTrue(
        System.getProperty("os.name").equals("Linux"), "only Linux answers on all of 127.0.0.0/8");
  }

  @Test
  void theImagesDefaultCommandDiagnosesAField() throws IOException {
    List<String> words = new ArrayList<>();
    for (String instruction : List.of("ENTRYPOINT ", "CMD ")) {
      words.addAll(texts(new ObjectMapper().readTree(line("docker/Dockerfile", instruction))));
    }

    assertThat(words.remove(0)).isEqualTo("rollcall");
    assertThat(Launcher.checkout().run(words.toArray(String[]::new)).succeeded().out())
        .contains("exactly right");
  }

  @Test
  void theLauncherHasTheLibraryThatReadsYaml() throws IOException {
    Path topology =
        Files.writeString(
            folder.resolve("otns.yaml"),
            "nodes:\n  - {id: 1, pos: [0, 0]}\n  - {id: 2, pos: [50, 0]}\n");
    assertThat(
            Launcher.checkout().run("inspect", "--layout", topology.toString()).succeeded().out())
        .contains("OTNS topology, 2 nodes");
  }

  @Test
  void theComposeFileFormsACluster() throws IOException {
    JsonNode services = yaml("docker/compose.yaml").path("services");
    try (var hosts = new Hosts(folder, "station")) {
      RunningProcess station = hosts.start(texts(services.at("/station/command")));
      for (int replica = 0; replica < services.at("/worker/deploy/replicas").asInt(); replica++) {
        hosts.start(texts(services.at("/worker/command")));
      }
      assertFindsAKilledSensor(hosts, station, 2);
    }
  }

  @Test
  void thePodsFormAClusterOverTlsThatRefusesStrangersAndEndsWithItsStation() throws IOException {
    JsonNode workerSet = yaml("kubernetes/workers.yaml");
    try (var hosts = new Hosts(folder, "rollcall-station")) {
      // Not on all interfaces, as in a pod, since this machine has others than loopback.
      RunningProcess station =
          hosts.start(
              arguments(
                  yaml("kubernetes/station.yaml"),
                  Map.of("POD_IP", hosts.station, "HTTP_HOST", hosts.station)));
      station.awaitLine("Workers can join");
      CredentialsWriter.write(folder.resolve("foreign"), List.of(), false);
      RunningProcess foreign =
          hosts.start(List.of("worker", "--join", "rollcall-station", "--tls", "foreign"));
      RunningProcess keyless = hosts.start(List.of("worker", "--join", "rollcall-station"));
      assertRefused(foreign, "is not from the authority in foreign");
      assertThat(hosts.rollcall.run("status").err()).contains("waiting for its workers");

      List<String> addresses =
          Stream.generate(Hosts::newAddress).limit(workerSet.at("/spec/replicas").asInt()).toList();
      List<RunningProcess> workers =
          addresses.stream()
              .map(pod -> hosts.start(arguments(workerSet, Map.of("POD_IP", pod))))
              .toList();
      JsonNode members = assertFindsAKilledSensor(hosts, station, 2);
      assertThat(members.findValuesAsText("address"))
          .containsAll(addresses.stream().map(pod -> pod + ":7355").toList());
      assertRefused(keyless, "requires TLS");

      hosts
          .rollcall
          .run("down", "--url", "https://rollcall-station:7356", "--tls", "keys")
          .succeeded();
      station.awaitExit().succeeded();
      workers.forEach(worker -> worker.awaitExit().succeeded());
    }
  }

  @Test
  void theSystemdUnitsFormAClusterThoughTheNameResolvesLate() throws IOException {
    var file = new Properties();
    try (BufferedReader text = Files.newBufferedReader(DEPLOY.resolve("systemd/rollcall.env"))) {
      file.load(text);
    }
    try (var hosts = new Hosts(folder, "other")) {
      Map<String, String> variables =
          Map.of(
              "STATION",
              file.getProperty("STATION"),
              "FIELD",
              file.getProperty("FIELD"),
              "HTTP",
              hosts.station);
      RunningProcess station =
          hosts.start(execStart("systemd/rollcall-station.service", variables));
      RunningProcess worker = hosts.start(execStart("systemd/rollcall-worker@.service", variables));
      station.awaitLine("does not resolve yet");
      worker.awaitLine("does not resolve yet");
      hosts.name(hosts.station, file.getProperty("STATION"));
      assertFindsAKilledSensor(hosts, station, 1);
    }
  }

  @Test
  void systemdFindsNothingWrongWithTheUnits() throws IOException {
    Path analyze = Path.of("/usr/bin/systemd-analyze");
    assumeTrue(Files.isExecutable(analyze), "systemd is not installed");
    for (String unit : List.of("rollcall-station.service", "rollcall-worker@.service")) {
      // It checks that the command exists, so that is the one thing changed.
      String text =
          Files.readString(DEPLOY.resolve("systemd/" + unit))
              .replace("=/opt/rollcall/bin/rollcall", "=\"" + Launcher.checkout().script() + "\"");
      Path copy = Files.writeString(folder.resolve(unit), text);
      assertThat(Launcher.of(analyze).run("verify", copy.toString()).succeeded().err())
          .doesNotContain("rollcall");
    }
  }

  @Test
  void aNameThatNeverResolvesIsAFailureThatSystemdRetriesAndOneOnLoopbackIsExplained()
      throws IOException {
    try (var hosts = new Hosts(folder, "station")) {
      hosts.name("127.0.1.1", "debian");
      Launcher impatient = hosts.rollcall.withJavaOptions("-Drollcall.cluster.join-timeout=1ms");
      FinishedProcess unknown = impatient.run("station", "--random", "9", "--bind", "misspelt");
      FinishedProcess local = impatient.run("worker", "--join", "debian:0");

      assertThat(unknown.status()).isEqualTo(1);
      assertThat(unknown.err()).contains("rollcall: the name misspelt does not resolve;");
      assertThat(local.err())
          .contains("debian resolves to 127.0.1.1, a loopback address", "/etc/hosts");
    }
  }

  /** Gives the members that took part. */
  private static JsonNode assertFindsAKilledSensor(
      Hosts hosts, RunningProcess station, int workers) {
    String url =
        "--url="
            + station
                .awaitLine("Dashboard: (https://.*)")
                .group(1)
                .replaceFirst("//.*:", "//" + hosts.station + ":");
    Launcher.here("kill", "77", url, "--tls=" + hosts.keys).succeeded();
    JsonNode report =
        Launcher.here("diagnose", "-q", "--json", url, "--tls=" + hosts.keys).succeeded().json();

    assertThat(texts(report.path("likelyDead"))).containsExactly("77");
    JsonNode members = report.at("/run/members");
    assertThat(members.valueStream().skip(1))
        .hasSize(workers)
        .allMatch(member -> member.path("actors").asInt() > 0);
    return members;
  }

  private static void assertRefused(RunningProcess worker, String cause) {
    FinishedProcess refusal = worker.awaitExit();
    assertThat(refusal.status()).isEqualTo(1);
    assertThat(refusal.err()).hasLineCount(1).contains(cause);
  }

  private static List<String> arguments(JsonNode deployment, Map<String, String> variables) {
    JsonNode container = deployment.at("/spec/template/spec/containers/0");
    assertThat(container.path("env").findValuesAsText("name")).containsAll(variables.keySet());
    return texts(container.path("args")).stream().map(word -> expand(word, variables)).toList();
  }

  private static List<String> execStart(String unit, Map<String, String> variables)
      throws IOException {
    return List.of(
        expand(line(unit, "ExecStart=/opt/rollcall/bin/rollcall "), variables).split(" "));
  }

  private static String expand(String text, Map<String, String> variables) {
    return VARIABLE.matcher(text).replaceAll(use -> variables.get(use.group(1)));
  }

  /** The rest of the line that begins so. */
  private static String line(String file, String start) throws IOException {
    return Files.readAllLines(DEPLOY.resolve(file)).stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow()
        .substring(start.length());
  }

  /** A file's last document. */
  private static JsonNode yaml(String file) throws IOException {
    List<JsonNode> documents =
        new YAMLMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(DEPLOY.resolve(file).toFile())
            .readAll();
    return documents.get(documents.size() - 1);
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }
}
