package org.rollcall.cli;

import org.rollcall.cluster.Logging;
import picocli.CommandLine.Option;

/** How much a command says on standard error, as a mixin. */
final class LogOptions {
  @Option(
      names = {"-q", "--quiet"},
      description = "Log only warnings, and show no progress.")
  private boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      description = "Log Pekko's own messages too.")
  private boolean verbose;

  void apply() {
    Logging.toConsole(quiet, verbose);
  }

  boolean verbose() {
    return verbose;
  }

  boolean quiet() {
    return quiet;
  }
}
