package org.rollcall.worker.process;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.Endpoint;
import org.rollcall.cluster.ExitCaller;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;

/** Worker JVMs on this machine. None outlives the station, however the station ends. */
public final class LocalWorkers implements AutoCloseable {
  private static final long GOODBYE_SECONDS = 3;

  private final List<Process> processes = new CopyOnWriteArrayList<>();
  private final Thread onExit = ExitCaller.hookUnlessActor(this::destroy, "stop-workers");
  private volatile boolean closing;

  /** Starts {@code count} workers that join a station, numbered from 1. */
  public LocalWorkers(Endpoint station, int count, @Nullable Path logFolder, String... jvmOptions) {
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      for (int number = 1; number <= count; number++) {
        processes.add(
            new ProcessBuilder(WorkerProcess.command(station, number, count, logFolder, jvmOptions))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start());
      }
    } catch (IOException problem) {
      close();
      throw new FailureException(
          "cannot start a worker JVM: " + FailureReason.of(problem), problem);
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

  /**
   * Until the cluster is ready, waits for any worker that runs at all, and reports one that does
   * not.
   */
  public void watchStart(BooleanSupplier ready, Consumer<FailureException> onStall) {
    var watcher = new Thread(() -> stalled(ready).ifPresent(onStall), "watch-start");
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Counts looks and not time, since this JVM may have been suspended along with the workers. */
  private Optional<FailureException> stalled(BooleanSupplier ready) {
    long patienceSeconds = Math.max(1, ClusterNode.joinTimeout().toSeconds());
    Map<Process, Duration> used = new HashMap<>();
    var idleSeconds = new int[processes.size()];
    while (!closing && !ready.getAsBoolean()) {
      for (int i = 0; i < processes.size(); i++) {
        Process worker = processes.get(i);
        boolean idle =
            worker
                .info()
                .totalCpuDuration()
                .filter(now -> now.equals(used.put(worker, now)))
                .isPresent();
        idleSeconds[i] = idle ? idleSeconds[i] + 1 : 0;
        if (idleSeconds[i] >= patienceSeconds) {
          return Optional.of(
              new FailureException(
                  "worker %s, process %s, has not run at all for %s s while starting; see whether it is suspended"
                      .formatted(i + 1, worker.pid(), patienceSeconds)));
        }
      }
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    }
    return Optional.empty();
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

  /** A worker holds nothing worth saving. Only one with processes of its own is asked first. */
  private void destroy() {
    closing = true;
    List<Process> parents =
        processes.stream().filter(worker -> worker.children().findAny().isPresent()).toList();
    parents.forEach(worker -> worker.toHandle().destroy());
    parents.forEach(
        worker ->
            worker.onExit().completeOnTimeout(worker, GOODBYE_SECONDS, TimeUnit.SECONDS).join());
    processes.forEach(Process::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
  }
}
