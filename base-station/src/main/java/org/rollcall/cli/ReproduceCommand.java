package org.rollcall.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rollcall.compare.Claim;
import org.rollcall.compare.Reproduction;
import org.rollcall.compare.Scorecard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rollcall reproduce}. */
@Command(
    name = "reproduce",
    description = {
      "Sets each figure of Goodrich and Hirschberg's paper beside the computed and the measured one.",
      "Exits with 1 if any is off."
    })
final class ReproduceCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  @Override
  public Integer call() {
    List<Claim> claims = new ArrayList<>();
    for (var part : Reproduction.Part.values()) {
      claims.addAll(Reproduction.check(part, seed));
    }
    var verdict = new Scorecard(claims);
    spec.commandLine().getOut().print(json ? verdict.json() : verdict.text());
    return verdict.holds() ? 0 : Main.FAILURE;
  }
}
