package org.rollcall.deploy.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rollcall.cli.Main;
import org.rollcall.output.report.JsonOutput;

/** Measures the events a second that a flood handles, in Java and as a command. */
final class FirmwareBenchmark {
  /** Each node of a command is a process. */
  private static final int COMMAND_SENSORS = 200;

  private record Entrant(String option, String firmware, int sensors, List<JsonNode> reports) {}

  private final List<Entrant> entrants = new ArrayList<>();

  FirmwareBenchmark(int sensors, List<String> commands) {
    entrants.add(new Entrant("--firmware", "flood", sensors, new ArrayList<>()));
    for (String command : commands) {
      entrants.add(new Entrant("--firmware-command", command, COMMAND_SENSORS, new ArrayList<>()));
    }
  }

  void run(int runs) throws IOException, InterruptedException {
    for (int run = 1; run <= runs; run++) {
      for (Entrant entrant : entrants) {
        System.err.printf(
            "run %d of %d: %s, %d sensors%n", run, runs, entrant.firmware(), entrant.sensors());
        List<String> line =
            List.of(
                "run",
                "-q",
                "--json",
                "--random",
                Integer.toString(entrant.sensors()),
                entrant.option(),
                entrant.firmware());
        entrant
            .reports()
            .add(JsonOutput.MAPPER.readTree(Subprocess.java(Main.class, " -Xmx2g", line)));
      }
    }
    System.out.println("| firmware | sensors | events | events/s | range | set-up, s |");
    System.out.println("| --- | ---: | ---: | ---: | --- | ---: |");
    for (Entrant entrant : entrants) {
      List<JsonNode> laps = entrant.reports().stream().map(report -> report.path("run")).toList();
      double[] rates =
          laps.stream()
              .mapToDouble(lap -> lap.path("events").asDouble() / lap.path("runSeconds").asDouble())
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "| %s | %,d | %,d | %,.0f | %,.0f to %,.0f | %.1f |%n",
          entrant.firmware(),
          entrant.sensors(),
          laps.get(0).path("events").asLong(),
          Benchmark.median(rates),
          rates[0],
          rates[rates.length - 1],
          Benchmark.median(
              laps.stream().mapToDouble(lap -> lap.path("setupSeconds").asDouble()).toArray()));
    }
  }
}
