package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.api.Rollcall;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.live.client.Polling;
import org.rollcall.run.FirmwareSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** A firmware in another process. Most of these programs are shell scripts. */
@Timeout(180)
class FirmwareCommandTest {
  private static final Path EXAMPLES = Path.of("../deploy/examples");
  private static final String BOOT_OF_3 = "*'\"address\":3,'*";
  private static final String TIMER = "*'\"event\":\"timer\"'*";

  @TempDir private Path folder;

  @Test
  void theFloodIsTheSameInJavaPythonAndC() throws IOException {
    Path binary = folder.resolve("flood");
    var compiler =
        new ProcessBuilder(
            "cc", "-Wall", "-Werror", "-o", binary.toString(), EXAMPLES + "/flood.c");
    assertThat(SeparateJvm.finish(compiler.start())).isEqualTo(new CommandResult(0, "", ""));

    JsonNode java = flood("java", "--firmware", "flood");
    assertThat(java.at("/metrics/hops/max").asInt()).isGreaterThan(1);
    assertThat(flood("python", "--firmware-command", "python3 " + EXAMPLES + "/flood.py"))
        .isEqualTo(java);
    assertThat(flood("c", "--firmware-command", binary.toString(), "--workers", "2"))
        .isEqualTo(java);
    assertThat(folder.resolve("python")).hasSameBinaryContentAs(folder.resolve("java"));
    assertThat(folder.resolve("c")).hasSameBinaryContentAs(folder.resolve("java"));
  }

  @Test
  void eventsAndCommandsAreTheDocumentedLines() throws IOException {
    String program =
        program(
            """
            *'"address":0,'*) echo '[{"do":"overhear","on":true},{"do":"alarm","sensors":[1,2]},{"do":"clear","sensors":[2]}]' ;;
            *'"address":1,'*) echo '[{"do":"timer","timer":7,"afterMicros":5000},{"do":"timer","timer":1,"afterMicros":9},{"do":"cancel","timer":1}]' ;;
            *'"address":2,'*) echo '[{"do":"radio","on":false},{"do":"log","text":"off"}]' ;;
            *'"timer":7'*) echo '[{"do":"send","to":2,"payload":"0aFF","access":"immediate","retries":0}]' ;;
            """,
            "echo \"$line\" >&2");
    List<String> log = new ArrayList<>();
    Rollcall.create()
        .with("grid", "2x1")
        .with("drift-ppm", 0)
        .with("set", "k=v")
        .withFirmwareCommand(program)
        .run(line -> log.add(line.replaceAll("(\"(seed|rssi|sensitivityDbm)\":)-?\\d+", "$1N")));

    String boot =
        "0.000000 %s {\"event\":\"boot\",\"micros\":0,\"address\":%s,\"sensors\":2,\"seed\":N,\"settings\":{\"k\":\"v\"},"
            + "\"relays\":true,\"clockTolerancePpm\":0.0,\"sensitivityDbm\":N,\"startUpMicros\":1000}";
    assertThat(log)
        .containsExactlyInAnyOrder(
            boot.formatted("station", 0),
            "0.000000 station alarm: 1, 2",
            "0.000000 station clear: 2",
            boot.formatted(1, 1),
            boot.formatted(2, 2),
            "0.000000 2 off",
            "0.006000 1 {\"event\":\"timer\",\"micros\":6000,\"timer\":7}",
            "0.007800 station {\"event\":\"frame\",\"micros\":7800,\"from\":1,\"to\":2,\"payload\":\"0aff\",\"rssi\":N}",
            "0.008664 1 {\"event\":\"sent\",\"micros\":8664,\"status\":\"no-ack\",\"transmissions\":1}");
    assertNoneLeft(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          echo oh no >&2; exit 7                                   | ended with status 7; it wrote: oh no
          sleep 600 & kill -9 $$                                   | ended with status 137
          exec sleep 600 >&-                                       | closed its standard input or output
          echo hello; echo '[]'                                    | it answered "hello", which is not JSON
          echo '{}'                                                | which is no array
          printf '[]\\n[]\\n'                                      | more than one line
          cat /dev/zero                                            | one line of at most 1,000,000 bytes
          yes >&2                                                  | it flooded its standard error
          printf '%70000s\\n' x >&2; echo '[]'                     | it flooded its output
          echo '[{"do":"jump"}]'                                   | "do" must be send, timer
          echo '[7]'                                               | "do" must be the name of a command
          echo '[{"do":"send","to":-1,"payload":""}]'              | "to" must be an address, or null
          echo '[{"do":"send","to":99,"payload":""}]'              | a send to 99
          echo '[{"do":"send","to":0,"payload":"abc"}]'            | pairs of hexadecimal digits
          echo '[{"do":"send","to":0,"payload":"","retries":8}]'   | retries is 8
          echo '[{"do":"send","to":0,"payload":"","retry":1}]'     | it has no key "retry"
          echo '[{"do":"timer","timer":8,"afterMicros":1}]'        | timer 8; expected 0 to 7
          echo '[{"do":"timer","timer":0,"afterMicros":"1"}]'      | "afterMicros" must be a number
          echo '[{"do":"metric","name":"m","value":NaN}]'          | the value NaN
          echo '[{"do":"alarm","sensors":[1]}]'                    | only the station
          """)
  void aFaultEndsTheRunWithOneLine(String fault, String cause) throws IOException {
    assertEnded(CommandResult.ofWords(run(failing(fault))), cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1"})
  void soDoesAHang(String workers) throws IOException {
    assertEnded(
        SeparateJvm.run(folder, run(failing(HANG), "--workers", workers)),
        "it hung, and gave no answer for 4 s of real time; a program must answer each line");
  }

  /** Neither the script nor its child would notice that its input has ended. */
  private static final String HANG = "sleep 600 & echo $! >> \"$pids\"; wait";

  @ParameterizedTest
  @CsvSource({"false, 0", "true, 0", "true, 1"})
  void noProcessOutlivesRollcall(boolean forcibly, String workers) throws IOException {
    Path signal = folder.resolve("signal");
    SeparateJvm.finish(new ProcessBuilder("mkfifo", signal.toString()).start());
    String program = failing(HANG.replace("wait", "echo > " + signal + "; wait"));
    Process rollcall = SeparateJvm.start(folder, true, run(program, "--workers", workers));
    try (BufferedReader hung = Files.newBufferedReader(signal)) {
      hung.readLine();
    }
    if (forcibly) {
      rollcall.toHandle().destroyForcibly();
    } else {
      rollcall.toHandle().destroy();
    }

    assertThat(SeparateJvm.finish(rollcall).err()).isEmpty();
    assertNoneLeft(6);
  }

  @Test
  void aKilledNodesProcessEndsAndARevivedOneStartsAnew() throws IOException {
    String others =
        "for pid in $(cat \"$pids\"); do kill -0 $pid 2>/dev/null && echo; done | wc -l >&2";
    List<String> log = new ArrayList<>();
    Rollcall.create()
        .with("grid", "2x2")
        .with("fault", "1s: kill 2,3", "2s: revive 3")
        .withFirmwareCommand(program("", others))
        .run(log::add);

    assertThat(log).last().as("the processes that live").isEqualTo("2.000000 3 4");
    assertNoneLeft(6);
  }

  @Test
  void theCommandIsNeverSavedAndAReplayMustBeGivenIt() throws IOException {
    String program = program("", "");
    Path saved = folder.resolve("saved");
    assertThat(CommandResult.ofWords(run(program, "--out", saved.toString())).status()).isZero();
    try (Stream<Path> files = Files.list(saved)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content().doesNotContain("node.sh"));
    }

    CommandResult.of("replay " + saved).assertRefused("give it with --firmware-command");
    assertThat(
            CommandResult.ofWords("replay", saved.toString(), "--firmware-command", program).out())
        .contains("The result is the same");
    Path scenario =
        Files.writeString(folder.resolve("s.conf"), "grid = 2x2\nfirmware-command = true");
    CommandResult.of("run " + scenario).assertRefused("firmware-command");
    CommandResult.of("diagnose " + saved.resolve("scenario.conf"))
        .assertRefused("only the firmware rollcall answers a diagnosis");
  }

  @Test
  void aStudyRunsItBesideAJavaFirmwareAndMustBeGivenItToResume() throws IOException {
    String program =
        program("*'\"boot\"'*) echo '[{\"do\":\"metric\",\"name\":\"m\",\"value\":4}]' ;;", "");
    Path out = folder.resolve("study");
    String[] study = {
      "compare",
      "-q",
      "--grid",
      "2x2",
      "--trials",
      "2",
      "--workers",
      "1",
      "--firmware",
      "flood,external",
      "--firmware-command",
      program,
      "--out",
      out.toString()
    };
    assertThat(CommandResult.ofWords(study).status()).isZero();
    List<String> rows = Files.readAllLines(out.resolve("runs.csv"));
    assertThat(rows).filteredOn(row -> row.startsWith("external,")).hasSize(2);
    assertThat(out.resolve("study.json")).content().doesNotContain("node.sh");

    Files.write(out.resolve("runs.csv"), rows.subList(0, rows.size() - 1));
    CommandResult.of("compare --resume --out " + out)
        .assertRefused("give it with --firmware-command");
    CommandResult.ofWords(
        "compare", "-q", "--resume", "--out", out.toString(), "--firmware-command", program);
    assertThat(Files.readAllLines(out.resolve("runs.csv"))).isEqualTo(rows);
    assertNoneLeft(15);
  }

  @Test
  void aWorkerThatJoinsByItselfIsNotSentTheCommand() throws IOException {
    Scenario scenario = Scenario.EMPTY.with(Settings.GRID, "2x2").running(program("", ""));
    try (ClusterNode node = ClusterNode.lead(NodeSettings.loopback());
        DiagnosisRunner field =
            DiagnosisRunner.leading(node, FirmwareSettings.prepared(scenario), unwatched -> {})) {
      SeparateJvm.run(folder, "worker", "-q", "--join", field.node().endpoint().toString())
          .assertRefused("give it with --firmware-command");
    }
    assertThat(folder.resolve("pids")).content().hasLineCount(5);
  }

  @Test
  void aMonitorScoresItsAlarms() throws IOException {
    String alarm =
        """
        *'"address":0,'*) echo '[{"do":"alarm","sensors":[1]},{"do":"timer","timer":0,"afterMicros":1000000}]' ;;
        *'"timer":0'*) echo '[{"do":"alarm","sensors":[2]}]' ;;
        """;
    JsonNode report =
        CommandResult.ofWords(
                "monitor",
                "-q",
                "--json",
                "--grid",
                "2x2",
                "--for",
                "1h",
                "--firmware-command",
                program(alarm, ""))
            .json();
    assertThat(report.path("falseAlarms").asInt()).isEqualTo(2);
    assertNoneLeft(5);
  }

  @ParameterizedTest
  @CsvSource({
    "run --random 1001 --firmware-command true, 'at most 1,000 sensors'",
    "run --grid 2x2 --firmware flood --firmware-command true, leave out one of the two",
    "run --grid 2x2 --firmware-command=, is empty",
    "run --grid 2x2 --firmware external, give it with --firmware-command"
  })
  void badInputIsRefused(String line, String cause) {
    CommandResult.of(line).assertRefused(cause);
  }

  private JsonNode flood(String capture, String... firmware) throws IOException {
    String line =
        "run -q --json --grid 6x2 --loss 0.1 --set jitter=3 --pcap " + folder.resolve(capture);
    String[] words =
        Stream.concat(Stream.of(line.split(" ")), Stream.of(firmware)).toArray(String[]::new);
    return ((ObjectNode) CommandResult.ofWords(words).json()).without("run");
  }

  private static String[] run(String program, String... more) {
    return Stream.concat(
            Stream.of(
                "run", "-q", "--grid", "2x2", "--drift-ppm", "0", "--firmware-command", program),
            Stream.of(more))
        .toArray(String[]::new);
  }

  /** A program that does something on sensor 3 after a second. */
  private String failing(String fault) throws IOException {
    String timer = "echo '[{\"do\":\"timer\",\"timer\":0,\"afterMicros\":999000}]'";
    return program("%s) %s ;;\n%s) %s ;;".formatted(BOOT_OF_3, timer, TIMER, fault), "");
  }

  /** A program that notes its process ID, and answers some cases of a line with commands. */
  private String program(String cases, String forEachLine) throws IOException {
    String script =
        """
        pids=%s
        echo $$ >> "$pids"
        while read -r line; do
          %s
          case $line in
            %s
            *) echo '[]' ;;
          esac
        done
        """
            .formatted(folder.resolve("pids"), forEachLine, cases);
    return "sh " + Files.writeString(folder.resolve("node.sh"), script);
  }

  private void assertEnded(CommandResult result, String cause) throws IOException {
    assertThat(result.err())
        .hasLineCount(1)
        .startsWith("rollcall: the firmware of sensor 3 failed at 1.000000 s: ")
        .contains(cause);
    assertThat(result.status()).isEqualTo(ExitStatus.FAILURE);
    assertNoneLeft(5);
  }

  /** Waits for as long as any runs. One that has ended but is not yet reaped has no command. */
  private void assertNoneLeft(int started) throws IOException {
    List<String> pids = Files.readAllLines(folder.resolve("pids"));
    assertThat(pids.size()).isGreaterThanOrEqualTo(started);
    Polling.until(
        () ->
            pids.stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .allMatch(process -> process.info().command().isEmpty()));
  }
}
