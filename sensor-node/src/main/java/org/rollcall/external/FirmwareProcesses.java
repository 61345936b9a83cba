package org.rollcall.external;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.FailureReason;
import org.rollcall.firmware.Firmware;
import org.rollcall.mote.FirmwareRuleViolation;

/**
 * The processes of one field in one JVM. Each leads a process group, and a small shell script kills
 * the groups once its pipe from this JVM closes. So none is left behind, even by {@code kill -9}.
 */
public final class FirmwareProcesses implements Supplier<Firmware>, AutoCloseable {
  /** Each node takes a thread and three file descriptors, and an interpreter some megabytes. */
  public static final int MAX_SENSORS = 1000;

  /** Reads "started PID" and "ended PID". What an ended process had started is killed at once. */
  private static final String REAPER =
      """
      trap '' HUP INT TERM
      live=' '
      while read -r change pid; do
        case $change in
          started) live="$live$pid " ;;
          ended) kill -s KILL -- "-$pid"; live="${live%% $pid *} ${live#* $pid }" ;;
        esac
      done
      for pid in $live; do kill -s KILL -- "-$pid" "$pid"; done
      """;

  /** At the end of a run, a program has this long to see the end of its input and tidy up. */
  private static final long GRACE_SECONDS = 1;

  private final String command;
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Set<Process> running = ConcurrentHashMap.newKeySet();
  private final Thread onExit = new Thread(this::endWithJvm, "end-firmware");
  private @Nullable Process reaper;
  private @Nullable PrintStream toReaper;
  private boolean closed;
  private volatile boolean jvmEnding;

  /** Starts nothing until a node boots. The command is a line for {@code sh}. */
  public FirmwareProcesses(String command) {
    this.command = isOneProgram(command) ? "exec " + command : command;
  }

  @Override
  public Firmware get() {
    return new ProcessFirmware(this);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the callback.
  NodeProcess start() {
    // Starts may overlap one another, but not the end.
    Lock starting = lock.readLock();
    starting.lock();
    try {
      if (closed) {
        throw new FirmwareRuleViolation("the run was stopped");
      }
      PrintStream groups = reaperInput();
      Process process = shell(command).start();
      running.add(process);
      groups.println("started " + process.pid());
      process
          .onExit()
          .thenRun(
              () -> {
                groups.println("ended " + process.pid());
                running.remove(process);
              });
      return new NodeProcess(process);
    } catch (IOException problem) {
      throw new FirmwareRuleViolation(
          "its process could not be started (%s); see the limits of ulimit -n and ulimit -u",
          FailureReason.of(problem));
    } finally {
      starting.unlock();
    }
  }

  private synchronized PrintStream reaperInput() throws IOException {
    if (toReaper == null) {
      reaper = shell(REAPER).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      toReaper = new PrintStream(reaper.getOutputStream(), true, StandardCharsets.UTF_8);
      Runtime.getRuntime().addShutdownHook(onExit);
    }
    return toReaper;
  }

  /** Returns when the processes have ended. */
  @Override
  public void close() {
    endAll();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and finds nothing left to do.
    }
  }

  static <T> void await(CompletableFuture<T> end, long seconds) {
    end.thenApply(ended -> true).completeOnTimeout(false, seconds, TimeUnit.SECONDS).join();
  }

  /** When this JVM ends it ends the processes, which must not be reported as a fault of theirs. */
  void holdIfJvmEnds() {
    while (jvmEnding) {
      LockSupport.park();
    }
  }

  private void endWithJvm() {
    jvmEnding = true;
    endAll();
  }

  private void endAll() {
    lock.writeLock().lock();
    try {
      closed = true;
    } finally {
      lock.writeLock().unlock();
    }
    endRunning();
  }

  private synchronized void endRunning() {
    if (reaper != null && toReaper != null) {
      List<Process> all = List.copyOf(running);
      CompletableFuture<Void> ended =
          CompletableFuture.allOf(
              all.stream().map(Process::onExit).toArray(CompletableFuture<?>[]::new));
      // Closing a pipe waits for a write to it, which a process that has stopped reading holds up.
      var closer = new Thread(() -> all.forEach(FirmwareProcesses::closeInput), "close-firmware");
      closer.start();
      await(ended, GRACE_SECONDS);
      toReaper.close();
      await(CompletableFuture.allOf(ended, reaper.onExit()), GRACE_SECONDS);
    }
  }

  private static void closeInput(Process process) {
    try {
      process.getOutputStream().close();
    } catch (IOException gone) {
      // It has ended already.
    }
  }

  /** Such a command can take its shell's place, which halves the number of processes. */
  private static boolean isOneProgram(String command) {
    String program = command.strip().split("\\s", 2)[0];
    return !command.replaceAll("'[^']*'|\"[^\"]*\"", "").matches("(?s).*[;&|\\n\\\\].*")
        && program.matches("[\\w./+-]+")
        && (program.contains("/") || ProgramPath.has(program));
  }

  /** In a session of its own, Ctrl-C does not reach it. macOS has no setsid. */
  private static ProcessBuilder shell(String script) {
    return ProgramPath.has("setsid")
        ? new ProcessBuilder("setsid", "/bin/sh", "-c", script)
        : new ProcessBuilder("/bin/sh", "-c", script);
  }
}
