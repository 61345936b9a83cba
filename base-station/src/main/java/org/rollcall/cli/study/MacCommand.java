package org.rollcall.cli.study;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.error.BadInputException;
import org.rollcall.mac.ChannelConflict;
import org.rollcall.mac.ChannelReport;
import org.rollcall.mac.ConflictResult;
import org.rollcall.mac.CsmaBurstReport;
import org.rollcall.mac.DeviceOrderSource;
import org.rollcall.radio.csma.CsmaBurst;
import org.rollcall.trial.SeededTrials;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall mac}. */
@Command(
    name = "mac",
    description = "Resolve a conflict among devices that share one channel.",
    footer = {
      "",
      "Examples:",
      "  rollcall mac --devices 100000 --active 200 --estimate sampled",
      "  rollcall mac --algorithm csma --active 10 --payload 20 --trials 500",
      "  rollcall mac --algorithm csma --propagation log-distance --layout site.csv --base 0,0"
    })
public final class MacCommand extends Subcommand implements Callable<Integer> {
  @Option(
      names = "--devices",
      paramLabel = "N",
      description = "How many devices share the channel. Needed but for csma.")
  private @Nullable Integer devices;

  @Option(
      names = "--active",
      paramLabel = "D",
      description =
          "How many of them have a packet to send. With csma, a field may take its place.")
  private @Nullable Integer active;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description =
          "binary-tree, greenberg-ladner, deferral, deferral-hashed or a ternary plug-in; or csma, the method of IEEE 802.15.4."
              + " Default: ${DEFAULT-VALUE}.")
  private String algorithm = "deferral";

  @Option(
      names = "--coins",
      paramLabel = "own|hash",
      description = "The devices' own coins (default), or the controller's hash.")
  private DeviceOrderSource coins = DeviceOrderSource.OWN;

  @Option(names = "--trials", paramLabel = "T", description = "Default: ${DEFAULT-VALUE}.")
  private int trials = 10;

  @Option(
      names = "--estimate",
      paramLabel = "HOW",
      description =
          "How a spreading algorithm learns d: sampled, doubling, a number or (not on a channel)"
              + " count. By default it is told.")
  private @Nullable String estimate;

  @Option(
      names = "--split",
      paramLabel = "P",
      description = "The share of a group in its first half. Default: each algorithm's own.")
  private @Nullable Double split;

  @Option(
      names = "--spread",
      paramLabel = "S",
      description = "Buckets for each of the d. Default: each algorithm's own.")
  private @Nullable Double spread;

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Mixin private ResultOptions results = new ResultOptions();
  @Mixin private CsmaBurstOptions burst = new CsmaBurstOptions();
  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    BadInputException.requireWithin("--trials", trials, 1, SeededTrials.MOST);
    results.check("trial,.*");
    if (algorithm.equals("csma")) {
      for (String option : List.of("--coins", "--estimate", "--split", "--spread")) {
        if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
          throw new BadInputException(option + " does not go with --algorithm csma; leave it out");
        }
      }
      CsmaBurst trial = burst.burst(active, seed);
      results.emit(
          stdout(), new CsmaBurstReport(trial, seed, SeededTrials.run(trials, seed, trial::run)));
      return 0;
    }
    burst.requireUnused();
    Integer senders = active;
    if (senders == null) {
      throw new BadInputException(
          "--active is missing; say how many devices have a packet to send");
    }
    if (devices == null) {
      throw new BadInputException("--devices is missing; say how many devices share the channel");
    }
    String told = Objects.requireNonNullElse(estimate, Integer.toString(Math.max(0, senders)));
    var conflict =
        new ChannelConflict(
            devices, senders, ternary(), new AlgorithmSettings(told, split, spread), coins);
    List<ConflictResult> trialResults;
    try (ClusterNode node = ClusterNode.standalone();
        var progress = log.progress()) {
      var done = new AtomicLong();
      Runnable onPacket =
          () -> progress.show(done.incrementAndGet(), (long) trials * senders, "packets");
      trialResults = SeededTrials.run(trials, seed, own -> conflict.resolve(node, own, onPacket));
    }
    var report = new ChannelReport(conflict, seed, trialResults);
    results.emit(stdout(), report);
    return report.undelivered() == 0 ? 0 : ExitStatus.FAILURE;
  }

  private Algorithm.Ternary ternary() {
    if (AlgorithmCatalogue.named(algorithm) instanceof Algorithm.Ternary ternary) {
      return ternary;
    }
    List<String> choices =
        AlgorithmCatalogue.names().stream()
            .filter(name -> AlgorithmCatalogue.named(name) instanceof Algorithm.Ternary)
            .toList();
    throw new BadInputException(
        algorithm
            + " does not work on idle, success and collision; use one of "
            + String.join(", ", choices));
  }
}
