package org.rollcall.deploy.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.error.FailureException;

/** Runs a program to its end, and gives what it printed. */
final class Subprocess {
  static final Path LAUNCHER = Path.of(System.getenv("ROLLCALL_LAUNCHER"));

  private Subprocess() {}

  /** A class of ours, in a new JVM under the launcher's flags. */
  static String java(Class<?> main, String javaOptions, String arguments)
      throws IOException, InterruptedException {
    return java(main, javaOptions, List.of(arguments.split(" ")));
  }

  static String java(Class<?> main, String javaOptions, List<String> arguments)
      throws IOException, InterruptedException {
    return run(launcher(main, javaOptions, arguments));
  }

  static ProcessBuilder launcher(Class<?> main, String javaOptions, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(LAUNCHER.toString()));
    command.addAll(arguments);
    var builder = new ProcessBuilder(command);
    builder.environment().put("ROLLCALL_MAIN", main.getName());
    builder.environment().merge("JAVA_OPTS", javaOptions, String::concat);
    return builder;
  }

  static String run(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new FailureException(
          String.join(" ", builder.command()) + " failed: " + output.strip());
    }
    return output;
  }

  static String lastLine(String output) {
    return output.lines().reduce("", (earlier, later) -> later);
  }
}
