package org.rollcall.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.rollcall.worker.process.ChildJvm;

/** Runs a command line in a JVM of its own, for what would harm the tests' JVM. */
final class SeparateJvm {
  private SeparateJvm() {}

  /** A firmware there counts as hung after two seconds, unless it is to be {@code patient}. */
  static Process start(Path home, boolean patient, String... words) throws IOException {
    List<String> command =
        ChildJvm.command(
            Main.class,
            "-XX:TieredStopAtLevel=1",
            "-Drollcall.firmware-patience=" + (patient ? "10m" : "4s"));
    command.addAll(List.of(words));
    var builder = new ProcessBuilder(command);
    builder.environment().put("ROLLCALL_HOME", home.toString());
    return builder.start();
  }

  static CommandResult run(Path home, String... words) throws IOException {
    return finish(start(home, false, words));
  }

  static CommandResult finish(Process process) throws IOException {
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new CommandResult(process.onExit().join().exitValue(), out, err);
  }
}
