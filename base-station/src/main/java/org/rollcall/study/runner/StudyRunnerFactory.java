package org.rollcall.study.runner;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.worker.process.LocalWorkers;
import org.rollcall.worker.process.WorkerProcess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts what a study runs on, when that is this machine. */
public final class StudyRunnerFactory {
  private static final Logger LOG = LoggerFactory.getLogger(StudyRunnerFactory.class);

  private StudyRunnerFactory() {}

  /** In this JVM if {@code workers} is 0. No run needs more sensor actors than {@code sensors}. */
  public static StudyRunner start(Sweep sweep, int sensors, int workers) {
    return workers == 0
        ? threads(sweep, sensors)
        : workers(StudyBundle.pack(sweep, sensors), sweep, workers);
  }

  private static StudyRunner threads(Sweep sweep, int sensors) {
    if (sensors == 0) {
      // With no actors to host, it is not worth the second that a node takes to start.
      IntFunction<RunRow> inMemory =
          run -> sweep.kind().run(Optional.<ClusterNode>empty()::orElseThrow, sweep.scenario(run));
      return threads(sweep, Runtime.getRuntime().availableProcessors(), inMemory, () -> {});
    }
    ClusterNode node = ClusterNode.standalone();
    return threads(
        sweep, LocalRunner.threads(node), new LocalRunner(node, sweep, sensors)::run, node::close);
  }

  private static StudyRunner threads(
      Sweep sweep, int count, IntFunction<RunRow> row, Runnable onClose) {
    ExecutorService pool = Executors.newFixedThreadPool(count);
    return new RunReadAhead(
        sweep.runs(),
        run -> CompletableFuture.supplyAsync(() -> row.apply(run), pool),
        () -> {
          pool.shutdownNow();
          onClose.run();
        });
  }

  private static StudyRunner workers(byte[] bundle, Sweep sweep, int count) {
    // The workers are killed at the end, so they keep their files where this JVM clears up.
    var scratch = new TemporaryFolder();
    ClusterNode node = ClusterNode.lead(NodeSettings.loopback());
    LocalWorkers processes;
    try {
      processes =
          new LocalWorkers(
              node.endpoint(),
              count,
              null,
              WorkerProcess.WITHOUT_FIELD,
              WorkerProcess.firmwareCommandOption(sweep.shared().firmwareCommand()),
              "-Djava.io.tmpdir=" + scratch.folder);
    } catch (RuntimeException problem) {
      node.close();
      throw problem;
    }
    var alive = new AtomicInteger(count);
    processes.onExit(
        number -> {
          alive.decrementAndGet();
          LOG.warn("Worker {} is lost; its runs will be done again", number);
        });
    return new StudyCoordinator(node, () -> alive.get() > 0)
        .open(
            bundle,
            sweep.runs(),
            () -> {
              processes.close();
              node.close();
              scratch.close();
            });
  }
}
