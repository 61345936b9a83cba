package org.rollcall.worker.process;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.Endpoint;
import org.rollcall.cluster.log.Logging;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.worker.Emulation;

/** The main class of a worker JVM that a station starts on its own machine. */
public final class WorkerProcess {
  private static final String HOSTS_NOTHING = "rollcall.worker.without-field";
  private static final String FIRMWARE_COMMAND = "rollcall.worker.firmware-command";

  /** The JVM option for a worker whose station has no field, and wants only its services. */
  public static final String WITHOUT_FIELD = "-D" + HOSTS_NOTHING + "=true";

  private WorkerProcess() {}

  /** The JVM option that hands a worker on this machine the command of an external firmware. */
  public static String firmwareCommandOption(@Nullable String command) {
    return "-D" + FIRMWARE_COMMAND + "=" + Objects.requireNonNullElse(command, "");
  }

  /**
   * The command line for such a JVM: this one's Java, class path and tuning.
   *
   * @param logFolder where the worker keeps its log, or null for warnings on standard error alone
   */
  static List<String> command(
      Endpoint station, int number, int workers, @Nullable Path logFolder, String... jvmOptions) {
    // The workers share this machine, so together they take the threads of one JVM.
    int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / workers);
    List<String> options = new ArrayList<>(List.of(jvmOptions));
    options.add("-Drollcall.field-dispatcher.threads=" + threads);
    List<String> command = ChildJvm.command(WorkerProcess.class, options.toArray(String[]::new));
    command.addAll(List.of(station.toString(), Integer.toString(number)));
    if (logFolder != null) {
      command.add(logFolder.toString());
    }
    return command;
  }

  /** Takes the station's address, the worker's number and perhaps a folder for its log. */
  public static void main(String[] args) {
    Logging.toConsole(true, false);
    if (args.length > 2) {
      Logging.toJsonFile(Path.of(args[2], "worker-" + args[1] + ".jsonl"), "worker-" + args[1]);
    }
    var leash = new Thread(WorkerProcess::haltWithParent, "leash");
    leash.setDaemon(true);
    leash.start();
    try {
      ClusterNode node = ClusterNode.joinParent(Endpoint.parse(args[0]));
      String given = System.getProperty(FIRMWARE_COMMAND, "");
      String command = given.isEmpty() ? null : given;
      CompletableFuture<Void> served =
          Boolean.getBoolean(HOSTS_NOTHING)
              ? node.whenStopped().toCompletableFuture()
              : Emulation.serve(
                  node, Integer.parseInt(args[1]), command, () -> Runtime.getRuntime().halt(1));
      WorkerService.startAll(node, command);
      served.join();
    } catch (BadInputException | FailureException problem) {
      System.err.println("rollcall: worker " + args[1] + ": " + problem.getMessage());
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  /** Standard input is a pipe from the station, which closes however the station ends. */
  private static void haltWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException brokenPipe) {
      Runtime.getRuntime().halt(1);
    }
    Runtime.getRuntime().halt(0);
  }
}
