package org.rollcall.worker.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Endpoint;
import org.rollcall.error.FailureException;

/** Worker JVMs on this machine. None outlives the station, however the station ends. */
public final class LocalWorkers implements AutoCloseable {
  private final List<Process> processes = new CopyOnWriteArrayList<>();
  private final Thread onExit = new Thread(this::destroy, "stop-workers");
  private volatile boolean closing;

  /** Starts {@code count} workers that join a station, numbered from 1. */
  public LocalWorkers(Endpoint station, int count, @Nullable Path logFolder) {
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      for (int number = 1; number <= count; number++) {
        processes.add(
            new ProcessBuilder(WorkerProcess.command(station, number, count, logFolder))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start());
      }
    } catch (IOException problem) {
      close();
      throw new FailureException("cannot start a worker JVM: " + problem.getMessage(), problem);
    }
  }

  /** Calls back with a worker's number if its process ends before it is asked to. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the callback.
  public void onExit(IntConsumer callback) {
    for (int i = 0; i < processes.size(); i++) {
      int number = i + 1;
      processes
          .get(i)
          .onExit()
          .thenRun(
              () -> {
                if (!closing) {
                  callback.accept(number);
                }
              });
    }
  }

  @Override
  public void close() {
    destroy();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and finds nothing left to do.
    }
  }

  /** A worker holds nothing worth saving, so it is not asked twice. */
  private void destroy() {
    closing = true;
    processes.forEach(Process::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
  }
}
