package org.rollcall.cli.study;

import java.util.concurrent.Callable;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.paper.PaperReproduction;
import org.rollcall.paper.ReproductionReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall reproduce}. */
@Command(
    name = "reproduce",
    description = {
      "Set each figure of Goodrich and Hirschberg's paper beside the computed and the measured one.",
      "Exits with 1 if any is off."
    })
public final class ReproduceCommand extends Subcommand implements Callable<Integer> {
  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    ReproductionReport report;
    try (var progress = log.progress()) {
      report =
          PaperReproduction.check(
              seed, (done, total) -> progress.show(done, total, "parts of the paper"));
    }
    stdout().print(json ? report.json() : report.text());
    return report.holds() ? 0 : ExitStatus.FAILURE;
  }
}
