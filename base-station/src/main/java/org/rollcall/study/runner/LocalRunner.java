package org.rollcall.study.runner;

import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.error.FailureException;
import org.rollcall.external.FirmwareProcesses;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.worker.dispatch.FieldThreads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does single runs of a study in this JVM, for any number of threads. */
final class LocalRunner {
  private static final Logger LOG = LoggerFactory.getLogger(LocalRunner.class);

  /** A run of small rounds mostly waits for its actors, so a core has room for two. */
  private static final int RUNS_PER_CORE = 2;

  /** A field this large keeps every core busy by itself, and a second would only take heap. */
  private static final int SENSORS_AT_ONCE = 40_000;

  private static final int FAILURES_NAMED = 5;

  private final ClusterNode node;
  private final Sweep sweep;
  private final Semaphore room;
  private final AtomicInteger failures = new AtomicInteger();

  /** No field of the study has more than {@code sensors}. */
  LocalRunner(ClusterNode node, Sweep sweep, int sensors) {
    this.node = node;
    this.sweep = sweep;
    int atOnce =
        sweep.shared().firmwareCommand() == null ? SENSORS_AT_ONCE : FirmwareProcesses.MAX_SENSORS;
    this.room = new Semaphore(Math.max(1, atOnce / sensors), true);
  }

  /** How many threads are worth having. Workers on one machine each get a share of its cores. */
  static int threads(ClusterNode node) {
    return RUNS_PER_CORE * FieldThreads.configured(node.system());
  }

  /** A run that ends in an error has a row too, unless it was this JVM that stopped under it. */
  RunRow run(int run) {
    room.acquireUninterruptibly();
    try {
      return sweep.kind().run(() -> node, sweep.scenario(run));
    } catch (RuntimeException problem) {
      if (!sweep.kind().keepsEveryRun()) {
        throw problem;
      }
      if (node.whenStopped().toCompletableFuture().isDone()) {
        throw new FailureException("the study was stopped", problem);
      }
      if (failures.incrementAndGet() <= FAILURES_NAMED) {
        LOG.warn(
            "The run {} failed: {}",
            String.join(",", sweep.identity(run)),
            Objects.requireNonNullElse(problem.getMessage(), "it gave no reason"));
      }
      return RunRow.failed(sweep.kind());
    } finally {
      room.release();
    }
  }
}
