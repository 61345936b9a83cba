package org.rollcall.cli.options;

import org.rollcall.cli.console.TerminalProgress;
import org.rollcall.cluster.log.Logging;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How much a command says on standard error, as a mixin. */
public final class LogOptions {
  @SuppressWarnings("NullAway.Init") // Picocli fills it.
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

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

  public TerminalProgress progress() {
    return TerminalProgress.on(command.commandLine().getErr(), quiet);
  }

  public boolean verbose() {
    return verbose;
  }

  public boolean quiet() {
    return quiet;
  }
}
