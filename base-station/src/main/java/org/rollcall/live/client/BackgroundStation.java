package org.rollcall.live.client;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.external.ProgramPath;
import org.rollcall.live.server.LogLine;
import org.rollcall.worker.process.ChildJvm;

/** Starts and stops a station that outlives the command and the terminal. */
public final class BackgroundStation {
  private static final String ERROR_PREFIX = "rollcall: ";
  private static final int BAD_INPUT_STATUS = 2;
  private static final Duration GOODBYE_PATIENCE = Duration.ofSeconds(8);
  private static final Duration REAPING_PATIENCE = Duration.ofSeconds(3);

  private BackgroundStation() {}

  /**
   * Runs a main class in a JVM like this one, and returns once it is a ready station.
   *
   * @param reader is shown the cluster's log meanwhile
   */
  public static StateFolder.Note start(
      StateFolder home, Class<?> main, List<String> arguments, Consumer<LogLine> reader) {
    home.prepare();
    Path console = home.logs().resolve("console.txt");
    Process station;
    try {
      station =
          new ProcessBuilder(command(main, arguments))
              .redirectErrorStream(true)
              .redirectOutput(console.toFile())
              .start();
    } catch (IOException problem) {
      throw new FailureException("cannot start the station: " + FailureReason.of(problem), problem);
    }
    var onInterrupt = new Thread(station::destroy, "abandon-start");
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    Supplier<Optional<StateFolder.Note>> note =
        () -> home.station().filter(found -> found.pid() == station.pid());
    try (var log = new MergedLog(home.logs())) {
      Polling.until(
          () -> {
            Optional<StateFolder.Note> now = note.get();
            if (now.isPresent()) { // Before that, the log is an earlier cluster's.
              log.unread().forEach(reader);
            }
            return now.filter(StateFolder.Note::ready).isPresent() || !station.isAlive();
          });
    }
    StateFolder.Note ready = note.get().orElseThrow(() -> failure(station, console));
    Runtime.getRuntime().removeShutdownHook(onInterrupt);
    return ready;
  }

  /** Ends the station and the workers that it started. Gives whether there was one. */
  public static boolean stop(StateFolder home) {
    Optional<ProcessHandle> found = home.station().flatMap(note -> ProcessHandle.of(note.pid()));
    // Asked again now that the handle is pinned to one process, since a handle never follows its
    // ID.
    if (found.isEmpty() || !home.holdsLock(found.get().pid())) {
      if (home.crashed()) {
        home.forget();
      }
      return false;
    }
    ProcessHandle station = found.get();
    List<ProcessHandle> all = Stream.concat(Stream.of(station), station.descendants()).toList();
    BooleanSupplier ended = () -> !home.holdsLock(station.pid());
    station.destroy();
    Polling.until(ended, GOODBYE_PATIENCE);
    all.forEach(ProcessHandle::destroyForcibly);
    if (!Polling.until(ended, GOODBYE_PATIENCE)) {
      throw new FailureException(
          "cannot end the station, process "
              + station.pid()
              + "; run this as the user who started it");
    }
    Polling.until(() -> all.stream().noneMatch(ProcessHandle::isAlive), REAPING_PATIENCE);
    if (home.crashed()) {
      home.forget();
    }
    return true;
  }

  private static List<String> command(Class<?> main, List<String> arguments) {
    // Both replace themselves with the JVM. macOS has no setsid.
    List<String> command = new ArrayList<>(List.of(ProgramPath.has("setsid") ? "setsid" : "nohup"));
    command.addAll(ChildJvm.command(main, "-Drollcall.columns=0"));
    command.addAll(arguments);
    return command;
  }

  /** The station's own last words, as the kind of error that they were. */
  private static RuntimeException failure(Process station, Path console) {
    int status = station.onExit().join().exitValue();
    String cause =
        "the station ended with status " + status + " before it was ready; see " + console;
    try {
      cause =
          new String(Files.readAllBytes(console), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.startsWith(ERROR_PREFIX))
              .map(line -> line.substring(ERROR_PREFIX.length()))
              .findFirst()
              .orElse(cause);
    } catch (IOException unreadable) {
      return new FailureException(cause, unreadable);
    }
    return status == BAD_INPUT_STATUS ? new BadInputException(cause) : new FailureException(cause);
  }
}
