package org.rollcall.study.spread;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.rollcall.cluster.Node;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.worker.process.LocalWorkers;
import org.rollcall.worker.process.WorkerProcess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts what a study runs on, when that is this machine. */
public final class Runners {
  private static final Logger LOG = LoggerFactory.getLogger(Runners.class);

  private Runners() {}

  /** In this JVM if {@code workers} is 0. No field has more than {@code sensors}. */
  public static Runner start(Sweep sweep, int sensors, int workers) {
    return workers == 0
        ? threads(sweep, sensors)
        : workers(Parcel.pack(sweep, sensors), sweep.runs(), workers);
  }

  private static Runner threads(Sweep sweep, int sensors) {
    Node node = Node.standalone();
    var bench = new Bench(node, sweep, sensors);
    ExecutorService pool = Executors.newFixedThreadPool(Bench.threads(node));
    return new Lookahead(
        sweep.runs(),
        run -> CompletableFuture.supplyAsync(() -> bench.run(run), pool),
        () -> {
          pool.shutdownNow();
          node.close();
        });
  }

  private static Runner workers(byte[] parcel, int runs, int count) {
    // The workers are killed at the end, so they keep their files where this JVM clears up.
    var scratch = new Scratch();
    Node node = Node.lead(NodeSettings.loopback());
    LocalWorkers processes;
    try {
      processes =
          new LocalWorkers(
              node.endpoint(),
              count,
              null,
              WorkerProcess.WITHOUT_FIELD,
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
    return new Foreman(node, () -> alive.get() > 0)
        .open(
            parcel,
            runs,
            () -> {
              processes.close();
              node.close();
              scratch.close();
            });
  }
}
