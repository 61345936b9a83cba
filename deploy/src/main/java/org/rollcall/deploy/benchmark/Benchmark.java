package org.rollcall.deploy.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.rollcall.cli.Main;
import org.rollcall.error.FailureException;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.worker.region.ClusterTraffic;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs trials in turn, each in a new JVM under the launcher's flags, and prints their medians. */
@Command(
    name = "deploy/benchmark",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Measures counting on --random fields, beside the echo algorithm on plain actors.")
public final class Benchmark implements Callable<Integer> {
  private static final String FORK_JOIN =
      " -Drollcall.field-dispatcher.executor=fork-join-executor"
          + " -Drollcall.field-dispatcher.fork-join-executor.task-peeking-mode=%s"
          + " -Drollcall.field-dispatcher.fork-join-executor.parallelism-min=1"
          + " -Drollcall.field-dispatcher.fork-join-executor.parallelism-factor=1";

  private enum Part {
    BASELINE,
    SCALE,
    MEDIUM,
    WORKERS,
    STARTUP,
    PACKET,
    PACKET_SCALE,
    NS3,
    FIRMWARE,
    PACKET_THREADS,
    PACKET_WORKERS,
    PACKET_LARGE,
    PACKET_PINNED
  }

  @Option(
      names = "--sensors",
      description =
          "The size of the field. The scale part runs ten times as many, with a quarter of the dead, and the packet, ns3 and firmware parts a tenth.")
  private int sensors = 100_000;

  @Option(
      names = "--dead-count",
      description = "How many are dead, which sets the number of rounds.")
  private int dead = 100;

  @Option(names = "--runs", description = "Runs of each trial.")
  private int runs = 3;

  @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Part> parts =
      EnumSet.range(Part.BASELINE, Part.FIRMWARE).stream()
          .filter(part -> part != Part.NS3)
          .toList();

  @Option(
      names = "--startup",
      paramLabel = "OPTIONS",
      description =
          "The options, in one pair of quotes, of the diagnose whose whole command is timed.")
  private String startup = "--random 54 --dead-count 3";

  @Option(
      names = "--firmware-command",
      paramLabel = "COMMAND",
      description =
          "A flood in another language, for the firmware part to run on 200 sensors. Repeatable.")
  private List<String> commands = new ArrayList<>();

  /** One line of the table. The baselines run as many rounds as the first line did. */
  private record Line(
      String name,
      int sensors,
      String kind,
      String argument,
      String javaOptions,
      List<BenchmarkTrial.Result> results) {
    Line(String name, int sensors, String kind, String argument, String javaOptions) {
      this(name, sensors, kind, argument, javaOptions, new ArrayList<>());
    }

    double median(ToDoubleFunction<BenchmarkTrial.Result> figure) {
      return Benchmark.median(results.stream().mapToDouble(figure).toArray());
    }

    double rate(BenchmarkTrial.Result result) {
      return (double) sensors * result.rounds() / result.diagnoseSeconds();
    }
  }

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmark()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try {
      // First, so that a slip in --startup shows before the long trials.
      if (parts.contains(Part.STARTUP)) {
        measureStartup();
      }
      if (!Collections.disjoint(parts, EnumSet.range(Part.BASELINE, Part.WORKERS))) {
        measureRates();
      }
      if (!Collections.disjoint(parts, EnumSet.range(Part.PACKET, Part.NS3))) {
        measurePacketRadio();
      }
      if (parts.contains(Part.FIRMWARE)) {
        new FirmwareBenchmark(sensors / 10, commands).run(runs);
      }
      var division = new ParallelismBenchmark(sensors, dead);
      if (parts.contains(Part.PACKET_THREADS)) {
        division.threads(runs);
      }
      if (parts.contains(Part.PACKET_WORKERS)) {
        division.workers(runs);
      }
      if (parts.contains(Part.PACKET_LARGE)) {
        division.large();
      }
      if (parts.contains(Part.PACKET_PINNED)) {
        division.pinned();
      }
      return 0;
    } catch (FailureException problem) {
      System.err.println(problem.getMessage());
      return 1;
    }
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>(List.of(new Line("rollcall", sensors, "rollcall", "0", "")));
    if (parts.contains(Part.BASELINE)) {
      lines.add(new Line("echo, the same dispatcher", sensors, "echo", "", ""));
      lines.add(new Line("echo, fork-join LIFO", sensors, "echo", "", FORK_JOIN.formatted("LIFO")));
      lines.add(new Line("echo, fork-join FIFO", sensors, "echo", "", FORK_JOIN.formatted("FIFO")));
    }
    if (parts.contains(Part.SCALE)) {
      lines.add(new Line("rollcall", 10 * sensors, "rollcall", "0", ""));
    }
    if (parts.contains(Part.MEDIUM)) {
      lines.add(new Line("the medium alone", 10 * sensors, "medium", "0", ""));
      lines.add(new Line("the medium alone, loss 0.1", 10 * sensors, "medium", "0.1", ""));
    }
    if (parts.contains(Part.WORKERS)) {
      lines.add(new Line("rollcall, 2 workers", sensors, "rollcall", "2", ""));
    }
    if (parts.containsAll(List.of(Part.SCALE, Part.WORKERS))) {
      lines.add(new Line("rollcall, 2 workers", 10 * sensors, "rollcall", "2", ""));
    }
    return lines;
  }

  /** The lines take turns, so that a slow spell of the machine falls on all alike. */
  private void measureRates() throws IOException, InterruptedException {
    List<Line> lines = lines();
    for (int run = 1; run <= runs; run++) {
      for (Line line : lines) {
        System.err.println(
            "run " + run + " of " + runs + ": " + line.name() + ", " + line.sensors() + " sensors");
        String last =
            line.kind().equals("echo")
                ? Integer.toString(lines.get(0).results().get(0).rounds())
                : line.argument();
        int deadHere = line.sensors() > sensors ? dead / 4 : dead;
        String json =
            Subprocess.java(
                BenchmarkTrial.class,
                line.javaOptions(),
                line.kind() + " " + line.sensors() + " " + deadHere + " " + last);
        line.results()
            .add(
                JsonOutput.MAPPER.readValue(
                    Subprocess.lastLine(json), BenchmarkTrial.Result.class));
      }
    }
    System.out.println(
        "| trial | sensors | M sensor-rounds/s | range | set-up, s | heap a sensor, B | hops | between JVMs, a round |");
    System.out.println("| --- | ---: | ---: | --- | ---: | ---: | ---: | --- |");
    lines.forEach(Benchmark::print);
  }

  private static void print(Line line) {
    var rates =
        line.results().stream().mapToDouble(result -> line.rate(result) / 1e6).summaryStatistics();
    String traffic =
        line.results().get(0).traffic().equals(ClusterTraffic.NONE)
            ? ""
            : String.format(
                Locale.ROOT,
                "%.0f replies, %.0f batches, %.1f kB",
                line.median(result -> (double) result.traffic().replies() / result.rounds()),
                line.median(result -> (double) result.traffic().batches() / result.rounds()),
                line.median(result -> result.traffic().bytes() / 1e3 / result.rounds()));
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.2f | %.2f to %.2f | %.1f | %.0f | %d | %s |%n",
        line.name(),
        line.sensors(),
        line.median(line::rate) / 1e6,
        rates.getMin(),
        rates.getMax(),
        line.median(BenchmarkTrial.Result::setupSeconds),
        line.median(BenchmarkTrial.Result::heapBytes) / line.sensors(),
        line.results().get(0).maxDepth(),
        traffic);
  }

  private void measurePacketRadio() throws IOException, InterruptedException {
    var race = new PacketRadioBenchmark();
    race.enterRollcall(sensors / 10, PacketRadioBenchmark.DEAD);
    race.enterRollcall(sensors / 10, dead);
    if (parts.contains(Part.NS3)) {
      race.enterNs3(sensors / 10);
    }
    if (parts.contains(Part.PACKET_SCALE)) {
      race.enterRollcall(sensors, PacketRadioBenchmark.DEAD);
    }
    race.run(runs);
  }

  private void measureStartup() throws IOException, InterruptedException {
    double[] empty = new double[3 * runs];
    double[] whole = new double[empty.length];
    for (int run = 0; run < empty.length; run++) {
      empty[run] = time(BenchmarkTrial.class, "empty");
      whole[run] = time(Main.class, "diagnose " + startup);
    }
    System.out.printf(
        Locale.ROOT,
        "Start-up: diagnose %s takes %.2f s, and an empty actor system %.2f s.%n%n",
        startup,
        median(whole),
        median(empty));
  }

  private static double time(Class<?> mainClass, String arguments)
      throws IOException, InterruptedException {
    long startNanos = System.nanoTime();
    Subprocess.java(mainClass, "", arguments);
    return (System.nanoTime() - startNanos) / 1e9;
  }

  static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
