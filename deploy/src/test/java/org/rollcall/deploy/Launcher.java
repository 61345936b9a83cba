package org.rollcall.deploy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.cli.Main;
import org.rollcall.cluster.Version;

/**
 * Runs a launcher script as a user would.
 *
 * <pre>{@code
 * FinishedProcess run = Launcher.checkout().withJavaOptions("-Xmx1g").run("diagnose", "--json");
 * try (Running station = Launcher.checkout().start("station")) {
 *   station.awaitLine("listening");
 * }
 * }</pre>
 */
record Launcher(Path script, Path directory, Map<String, String> environment) {
  /** The top of the checkout. Maven runs these tests in its {@code deploy} folder. */
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  private static boolean archivesMade;

  /** {@code deploy/rollcall}, run from the top of the checkout. */
  static Launcher checkout() {
    return checkoutWithUsualFlags().withQuickJit();
  }

  /** The first caller has the class archives made, which the others would each make again. */
  static synchronized Launcher checkoutWithUsualFlags() {
    Launcher launcher = of(PROJECT.resolve("deploy/rollcall"));
    if (!archivesMade) {
      RunningProcess forClusters = launcher.start("help", "--workers=1");
      launcher.run("help").succeeded();
      forClusters.awaitExit();
      archivesMade = true;
    }
    return launcher;
  }

  /** Unpacks the tar.gz into a folder, and gives the distribution's top. */
  static Path unpackDistribution(Path folder) {
    String name = "rollcall-" + Version.current();
    Path archive = PROJECT.resolve("deploy/target/" + name + ".tar.gz");
    of(Path.of("tar")).in(folder).run("xzf", archive.toString()).succeeded();
    return folder.resolve(name);
  }

  /** Runs a command in this JVM, where the test is of what it talks to or is compared with. */
  static FinishedProcess here(String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new FinishedProcess(status, out.toString(), err.toString());
  }

  static Launcher of(Path script) {
    return new Launcher(script, PROJECT, Map.of("JAVA_HOME", System.getProperty("java.home")));
  }

  Launcher in(Path workingDirectory) {
    return new Launcher(script, workingDirectory, environment);
  }

  Launcher withEnvironment(String name, Object value) {
    var extended = new HashMap<>(environment);
    extended.put(name, value.toString());
    return new Launcher(script, directory, Map.copyOf(extended));
  }

  /** Adds to {@code JAVA_OPTS}. */
  Launcher withJavaOptions(String options) {
    String before = environment.getOrDefault("JAVA_OPTS", "");
    return withEnvironment("JAVA_OPTS", (before + " " + options).strip());
  }

  /** Short-lived JVMs on few cores spend most of their time on compiling and verifying classes. */
  Launcher withQuickJit() {
    return withJavaOptions(
        "-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=5 -XX:+UseSerialGC -Xmn32m -XX:-UsePerfData"
            + " -XX:-PrintWarnings -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote");
  }

  /** Runs to the end. */
  FinishedProcess run(String... arguments) {
    try (RunningProcess running = start(arguments)) {
      return running.awaitExit();
    }
  }

  /** Starts a process, which closing the result kills together with its descendants. */
  RunningProcess start(String... arguments) {
    var command = new ArrayList<>(List.of(script.toString()));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      return new RunningProcess(process);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
