package org.rollcall.cli.study;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.cli.console.Exit;
import org.rollcall.cli.console.Progress;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cluster.Node;
import org.rollcall.error.BadInputException;
import org.rollcall.radio.csma.Burst;
import org.rollcall.study.compare.ChannelReport;
import org.rollcall.study.compare.Trials;
import org.rollcall.study.mac.BurstReport;
import org.rollcall.study.mac.Coins;
import org.rollcall.study.mac.Contention;
import org.rollcall.study.mac.Resolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rollcall mac}. */
@Command(
    name = "mac",
    description = "Resolve a conflict among devices that share one channel.",
    footer = {
      "",
      "Examples:",
      "  rollcall mac --devices 100000 --active 200 --estimate sampled",
      "  rollcall mac --algorithm csma --active 10 --payload 20 --trials 500"
    })
public final class MacCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Option(
      names = "--devices",
      paramLabel = "N",
      description = "How many devices share the channel. Needed but for csma.")
  private @Nullable Integer devices;

  @Option(
      names = "--active",
      required = true,
      paramLabel = "D",
      description = "How many of them have a packet to send.")
  private int active;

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
  private Coins coins = Coins.OWN;

  @Option(names = "--trials", paramLabel = "T", description = "Default: ${DEFAULT-VALUE}.")
  private int trials = 10;

  @Mixin private TrialOptions options = new TrialOptions();
  @Mixin private BurstOptions burst = new BurstOptions();
  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    options.check(trials);
    if (algorithm.equals("csma")) {
      Burst trial = burst.burst(active);
      var report =
          new BurstReport(
              trial, options.seed, Trials.run(Trials.CORES, trials, options.seed, trial::run));
      options.emit(spec.commandLine().getOut(), report::text, report::json, report::csv);
      return 0;
    }
    burst.requireUnused();
    if (devices == null) {
      throw new BadInputException("--devices is missing; say how many devices share the channel");
    }
    var contention = new Contention(devices, active, ternary(), options.tuning(active), coins);
    List<Resolution> resolutions;
    try (Node node = Node.standalone();
        var progress = Progress.on(spec.commandLine().getErr(), log.quiet())) {
      var done = new AtomicLong();
      Runnable onPacket =
          () -> progress.show(done.incrementAndGet(), (long) trials * active, "packets");
      resolutions =
          Trials.run(
              Trials.CORES, trials, options.seed, seed -> contention.resolve(node, seed, onPacket));
    }
    var report = new ChannelReport(contention, options.seed, resolutions);
    options.emit(spec.commandLine().getOut(), report::text, report::json, report::csv);
    return report.undelivered() == 0 ? 0 : Exit.FAILURE;
  }

  private Algorithm.Ternary ternary() {
    if (Catalogue.named(algorithm) instanceof Algorithm.Ternary ternary) {
      return ternary;
    }
    List<String> choices =
        Catalogue.names().stream()
            .filter(name -> Catalogue.named(name) instanceof Algorithm.Ternary)
            .toList();
    throw new BadInputException(
        algorithm
            + " does not work on idle, success and collision; use one of "
            + String.join(", ", choices));
  }
}
