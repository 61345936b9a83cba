package org.rollcall.cli.options;

import org.rollcall.cluster.log.Logging;
import picocli.CommandLine.Option;

/** How much a command says on standard error, as a mixin. */
public final class LogOptions {
  @Option(
      names = {"-q", "--quiet"},
      description = "Log only warnings, and show no progress.")
  private boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      description = "Log Pekko's own messages too.")
  private boolean verbose;

  public void apply() {
    Logging.toConsole(quiet, verbose);
  }

  public boolean verbose() {
    return verbose;
  }

  public boolean quiet() {
    return quiet;
  }
}
