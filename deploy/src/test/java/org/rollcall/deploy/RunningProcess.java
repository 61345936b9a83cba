package org.rollcall.deploy;

import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A live process whose output is collected as it comes. */
final class RunningProcess implements AutoCloseable {
  /** Only there to turn a hang into a failure. */
  private static final long PATIENCE_SECONDS = 180;

  private final Process process;
  private final StringBuffer out = new StringBuffer();
  private final StringBuffer err = new StringBuffer();

  /** The lines of both streams, and then nothing to mark their end. */
  private final BlockingQueue<Optional<String>> unread = new LinkedBlockingQueue<>();

  private final CompletableFuture<Void> drained;

  RunningProcess(Process process) {
    this.process = process;
    drained =
        CompletableFuture.allOf(
                collect(process.inputReader(StandardCharsets.UTF_8), out),
                collect(process.errorReader(StandardCharsets.UTF_8), err))
            .whenComplete((done, failure) -> unread.add(Optional.empty()));
  }

  private CompletableFuture<Void> collect(BufferedReader stream, StringBuffer text) {
    return CompletableFuture.runAsync(
        () ->
            stream
                .lines()
                .forEach(
                    line -> {
                      text.append(line + "\n");
                      unread.add(Optional.of(line));
                    }),
        task -> {
          var reader = new Thread(task, "output of " + process.pid());
          reader.setDaemon(true);
          reader.start();
        });
  }

  /** The JVM itself, since the launcher replaces itself with it. */
  ProcessHandle handle() {
    return process.toHandle();
  }

  /** Waits for the next line, on either stream, in which the pattern is found. */
  Matcher awaitLine(String regex) {
    var pattern = Pattern.compile(regex);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    try {
      while (true) {
        Optional<String> line = unread.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (line == null || line.isEmpty()) {
          throw new AssertionError("no line matches \"" + regex + "\" in:\n" + out + err);
        }
        Matcher match = pattern.matcher(line.get());
        if (match.find()) {
          return match;
        }
      }
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
  }

  FinishedProcess awaitExit() {
    try {
      CompletableFuture.allOf(process.onExit(), drained).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      return new FinishedProcess(process.exitValue(), out.toString(), err.toString());
    } catch (InterruptedException | ExecutionException | TimeoutException stuck) {
      throw new AssertionError("the process did not end, after:\n" + out + err, stuck);
    }
  }

  /** Sends a signal, such as {@code STOP}, {@code CONT} or {@code INT}. */
  static void signal(ProcessHandle target, String name) {
    Launcher.of(Path.of("/bin/sh")).run("-c", "kill -" + name + " " + target.pid()).succeeded();
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
