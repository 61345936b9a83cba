package org.rollcall.study.runner;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.study.sweep.RunRow;

/** Orders runs a bounded way ahead of the reader, so that memory does not grow with the study. */
final class RunReadAhead implements StudyRunner {
  /** Enough to keep hundreds of cores busy behind one slow run. */
  private static final int RUNS_AHEAD = 2000;

  private final int runs;
  private final IntFunction<CompletableFuture<RunRow>> order;
  private final Runnable onClose;
  private final Deque<CompletableFuture<RunRow>> ordered = new ArrayDeque<>();
  private int first;

  RunReadAhead(int runs, IntFunction<CompletableFuture<RunRow>> order, Runnable onClose) {
    this.runs = runs;
    this.order = order;
    this.onClose = onClose;
  }

  @Override
  public synchronized List<RunRow> rowsFrom(int run) {
    for (; first < run; first++) {
      ordered.poll();
    }
    while (first + ordered.size() < Math.min(runs, first + RUNS_AHEAD)) {
      ordered.add(order.apply(first + ordered.size()));
    }
    if (first > run || ordered.isEmpty()) {
      return List.of();
    }
    DiagnosisRunner.await(
        ordered.element().thenApply(row -> true).completeOnTimeout(false, 1, TimeUnit.SECONDS));
    return ordered.stream()
        .takeWhile(CompletableFuture::isDone)
        .map(DiagnosisRunner::await)
        .toList();
  }

  @Override
  public void close() {
    onClose.run();
  }
}
