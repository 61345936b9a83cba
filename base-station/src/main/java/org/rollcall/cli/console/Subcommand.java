package org.rollcall.cli.console;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, with the two streams that it is to write to. */
public abstract class Subcommand {
  @SuppressWarnings("NullAway.Init") // Picocli fills it.
  @Spec
  protected CommandSpec spec;

  protected final PrintWriter stdout() {
    return spec.commandLine().getOut();
  }

  protected final void println(String line) {
    stdout().println(line);
  }

  protected final PrintWriter stderr() {
    return spec.commandLine().getErr();
  }
}
