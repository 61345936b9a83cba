package org.rollcall.deploy.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rollcall.cli.Main;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.error.FailureException;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** Measures the packet radio, and perhaps ns-3 on the very same field, turn and turn about. */
final class PacketRadioBenchmark {
  static final int DEAD = 12;
  private static final int NS3_ROUNDS = 2;

  /** The ns-3 program leaves this closing quiet out of its seconds. */
  private static final double NS3_QUIET_SECONDS = 0.3;

  /** One run: its sensor-rounds a second, and its frames a sensor and emulated seconds a round. */
  private record Lap(double rate, double frames, double seconds) {}

  @FunctionalInterface
  private interface Runner {
    Lap run() throws IOException, InterruptedException;
  }

  private record Entrant(String name, int sensors, Runner runner, List<Lap> laps) {}

  private final List<Entrant> entrants = new ArrayList<>();

  void enterRollcall(int sensors, int dead) {
    entrants.add(
        new Entrant(
            "rollcall, " + dead + " dead",
            sensors,
            () -> rollcall(sensors, dead),
            new ArrayList<>()));
  }

  /** Its field is Rollcall's less the dead, since the program knows no deaths. */
  void enterNs3(int sensors) throws IOException, InterruptedException {
    Path deploy = Subprocess.LAUNCHER.resolveSibling("");
    Path program = deploy.resolve("target/round");
    List<String> compile =
        new ArrayList<>(
            List.of(
                "g++",
                "-O2",
                "-std=c++17",
                deploy.resolve("src/main/cpp/round.cc").toString(),
                "-o",
                program.toString()));
    List.of("lr-wpan", "spectrum", "propagation", "mobility", "network", "core")
        .forEach(module -> compile.add("-lns3-" + module));
    try {
      Subprocess.run(new ProcessBuilder(compile));
    } catch (IOException | FailureException problem) {
      throw new FailureException(
          "cannot build the ns-3 baseline; install g++, ns3, libns3-dev, libgsl-dev and libsqlite3-dev\n"
              + problem.getMessage(),
          problem);
    }
    PreparedScenario prepared =
        PreparedScenario.of(
            Scenario.EMPTY
                .with(Settings.RANDOM, Integer.toString(sensors))
                .with(Settings.DEAD_COUNT, Integer.toString(DEAD)));
    Field field = prepared.deployment().field();
    Path places =
        Files.write(
            deploy.resolve("target/round-field.txt"),
            IntStream.rangeClosed(1, sensors)
                .filter(node -> Arrays.binarySearch(prepared.dead(), node) < 0)
                .mapToObj(
                    node ->
                        node
                            + " "
                            + field.positions().x()[node]
                            + " "
                            + field.positions().y()[node])
                .toList());
    Point station = field.positions().at(Field.STATION);
    var run =
        new ProcessBuilder(
            program.toString(),
            places.toString(),
            String.valueOf(field.rangeMetres()),
            Double.toString(station.x()),
            Double.toString(station.y()),
            Integer.toString(NS3_ROUNDS),
            "1",
            "no-capture");
    entrants.add(new Entrant("ns-3", sensors, () -> ns3(run), new ArrayList<>()));
  }

  void run(int runs) throws IOException, InterruptedException {
    for (int run = 1; run <= runs; run++) {
      for (Entrant entrant : entrants) {
        System.err.printf(
            "run %d of %d: %s, %d sensors%n", run, runs, entrant.name(), entrant.sensors());
        entrant.laps().add(entrant.runner().run());
      }
    }
    System.out.println(
        "| trial | sensors | sensor-rounds/s | range | frames/s | frames a sensor and round | emulated s a round |");
    System.out.println("| --- | ---: | ---: | --- | ---: | ---: | ---: |");
    for (Entrant entrant : entrants) {
      double[] rates = entrant.laps().stream().mapToDouble(Lap::rate).sorted().toArray();
      Lap any = entrant.laps().get(0);
      System.out.printf(
          Locale.ROOT,
          "| %s | %,d | %,.0f | %,.0f to %,.0f | %,.0f | %.2f | %.2f |%n",
          entrant.name(),
          entrant.sensors(),
          Benchmark.median(rates),
          rates[0],
          rates[rates.length - 1],
          Benchmark.median(rates) * any.frames(),
          any.frames(),
          any.seconds());
    }
  }

  private static Lap rollcall(int sensors, int dead) throws IOException, InterruptedException {
    String line =
        "diagnose -q --json --radio csma --algorithm counting --dead-count "
            + dead
            + " --random "
            + sensors;
    JsonNode report = JsonOutput.MAPPER.readTree(Subprocess.java(Main.class, " -Xmx2g", line));
    if (!report.at("/truth/missed").isEmpty() || !report.at("/truth/falselyAccused").isEmpty()) {
      throw new FailureException(line + " gave a wrong list");
    }
    double rounds = report.at("/rounds/total").asDouble();
    return new Lap(
        sensors * rounds / report.at("/run/diagnoseSeconds").asDouble(),
        report.at("/radio/frames").asDouble() / sensors / rounds,
        report.at("/radio/seconds").asDouble() / rounds);
  }

  private static Lap ns3(ProcessBuilder run) throws IOException, InterruptedException {
    JsonNode result = JsonOutput.MAPPER.readTree(Subprocess.lastLine(Subprocess.run(run)));
    return new Lap(
        result.path("sensor_rounds_per_wall_second").asDouble(),
        result.path("data_frames_per_sensor_round").asDouble()
            + result.path("ack_frames_per_sensor_round").asDouble(),
        result.path("mean_seconds_per_round").asDouble() + NS3_QUIET_SECONDS);
  }
}
