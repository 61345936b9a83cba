package org.rollcall.deploy.benchmark;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.rollcall.cli.Main;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.error.FailureException;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.worker.process.WorkerProcess;

/** Measures what threads and workers do for the packet radio. The two of a pair take turns. */
final class ParallelismBenchmark {
  /** A whole command: its report, its time, and how much of that came after the report. */
  private record Command(JsonNode report, double seconds, double closingSeconds) {}

  private final int sensors;
  private final int dead;

  ParallelismBenchmark(int sensors, int dead) {
    this.sensors = sensors;
    this.dead = dead;
  }

  /** One thread against two, each after a smaller diagnosis that warms the JIT. */
  void threads(int runs) throws IOException, InterruptedException {
    var seconds = new double[2][runs];
    for (int run = 0; run < runs; run++) {
      for (int threads = 1; threads <= 2; threads++) {
        String json =
            Subprocess.java(
                BenchmarkTrial.class, "", "warm " + sensors + " " + dead + " " + threads);
        seconds[threads - 1][run] =
            JsonOutput.MAPPER
                .readValue(Subprocess.lastLine(json), BenchmarkTrial.Result.class)
                .diagnoseSeconds();
      }
    }
    double one = Benchmark.median(seconds[0]);
    double two = Benchmark.median(seconds[1]);
    System.out.printf(
        Locale.ROOT,
        "%,d sensors, JIT warm: %.1f s on one thread and %.1f s on two, which is %.2f times as fast%n",
        sensors,
        one,
        two,
        one / two);
  }

  void workers(int runs) throws IOException, InterruptedException {
    printHeader();
    for (int run = 0; run < runs; run++) {
      Command alone = diagnose(sensors, dead, "", 0);
      print("no workers", alone);
      Command spread = diagnose(sensors, dead, "--workers 2", 0);
      print("2 workers", spread);
      requireSame(alone, spread);
    }
  }

  /** Ten times the sensors and the dead. */
  void large() throws IOException, InterruptedException {
    printHeader();
    print("no workers", diagnose(10 * sensors, 10 * dead, "", 0));
  }

  /** One round of ten times the sensors, with each worker held to a core of its own. */
  void pinned() throws IOException, InterruptedException {
    printHeader();
    Command one = diagnose(10 * sensors, 0, "--threads 1 --workers 1", 1);
    print("1 worker on 1 core", one);
    Command two = diagnose(10 * sensors, 0, "--threads 1 --workers 2", 2);
    print("2 workers on a core each", two);
    requireSame(one, two);
  }

  private static Command diagnose(int sensors, int dead, String options, int pinned)
      throws IOException, InterruptedException {
    String line =
        "diagnose -q --json --radio csma --random "
            + sensors
            + " --dead-count "
            + dead
            + " "
            + options;
    String javaOptions = " -Xmx6g" + (pinned > 0 ? " -XX:ActiveProcessorCount=1" : "");
    long startNanos = System.nanoTime();
    Process process =
        Subprocess.launcher(Main.class, javaOptions, List.of(line.strip().split(" ")))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    pinWorkers(process, pinned);
    JsonNode report;
    try (JsonParser parser = JsonOutput.MAPPER.createParser(process.getInputStream())) {
      report = parser.readValueAsTree();
      long reportNanos = System.nanoTime();
      if (process.waitFor() != 0
          || !report.at("/truth/missed").isEmpty()
          || !report.at("/truth/falselyAccused").isEmpty()) {
        throw new FailureException(line + " gave no list that is confirmed and right");
      }
      return new Command(
          report,
          DiagnosisRunner.secondsSince(startNanos),
          DiagnosisRunner.secondsSince(reportNanos));
    }
  }

  /** With Linux's taskset. Threads that start later take after those that it has moved. */
  private static void pinWorkers(Process station, int workers)
      throws IOException, InterruptedException {
    Set<Long> pinned = new HashSet<>();
    while (pinned.size() < workers && !station.waitFor(100, TimeUnit.MILLISECONDS)) {
      for (ProcessHandle child : station.children().toList()) {
        if (isWorker(child) && pinned.add(child.pid())) {
          String core = Integer.toString(pinned.size() - 1);
          Subprocess.run(
              new ProcessBuilder("taskset", "-a", "-p", "-c", core, Long.toString(child.pid())));
        }
      }
    }
    if (pinned.size() < workers) {
      throw new FailureException("the command ended before its workers were pinned");
    }
  }

  /** Java's own view of a command line is cut short, within the class path. */
  private static boolean isWorker(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc", Long.toString(process.pid()), "cmdline"))
          .contains(WorkerProcess.class.getName());
    } catch (IOException ended) {
      return false;
    }
  }

  private static void requireSame(Command one, Command other) {
    if (!one.report().get("radio").equals(other.report().get("radio"))) {
      throw new FailureException("the workers changed the result");
    }
  }

  private static void printHeader() {
    System.out.println(
        "| trial | sensors | rounds | frames | emulated s | set-up, s | diagnosis, s | after the report, s | command, s | messages between JVMs | MB |");
    System.out.println("| --- |" + " ---: |".repeat(10));
  }

  private static void print(String name, Command command) {
    JsonNode report = command.report();
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %d | %,d | %.1f | %.1f | %.1f | %.1f | %.1f | %,d | %.1f |%n",
        name,
        report.at("/sensors").asInt(),
        report.at("/rounds/total").asInt(),
        report.at("/radio/frames").asLong(),
        report.at("/radio/seconds").asDouble(),
        report.at("/run/setupSeconds").asDouble(),
        report.at("/run/diagnoseSeconds").asDouble(),
        command.closingSeconds(),
        command.seconds(),
        report.at("/run/betweenJvms/batches").asLong(),
        report.at("/run/betweenJvms/bytes").asLong() / 1e6);
  }
}
