package org.rollcall.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rollcall.cli.console.Exit;
import org.rollcall.cli.console.Progress;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.study.compare.Claim;
import org.rollcall.study.compare.Reproduction;
import org.rollcall.study.compare.Scorecard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rollcall reproduce}. */
@Command(
    name = "reproduce",
    description = {
      "Set each figure of Goodrich and Hirschberg's paper beside the computed and the measured one.",
      "Exits with 1 if any is off."
    })
public final class ReproduceCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    List<Claim> claims = new ArrayList<>();
    var parts = Reproduction.Part.values();
    try (var progress = Progress.on(spec.commandLine().getErr(), log.quiet())) {
      for (int done = 0; done < parts.length; done++) {
        progress.show(done, parts.length, "parts of the paper");
        claims.addAll(Reproduction.check(parts[done], seed));
      }
    }
    var scorecard = new Scorecard(claims);
    spec.commandLine().getOut().print(json ? scorecard.json() : scorecard.text());
    return scorecard.holds() ? 0 : Exit.FAILURE;
  }
}
