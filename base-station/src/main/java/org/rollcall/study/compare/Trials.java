package org.rollcall.study.compare;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.protocol.SeededRandom;

/** Runs trials on several threads. Each has its own seed, so the threads cannot change a result. */
public final class Trials {
  public static final int MOST = 1_000_000;
  public static final int CORES = Runtime.getRuntime().availableProcessors();

  private Trials() {}

  /** What a function gives for each trial's seed, in order of trial. */
  public static <T> List<T> run(int threads, int trials, long seed, LongFunction<T> trial) {
    long seeds = SeededRandom.stream(seed, "trials");
    // Not a parallel stream: its pool starts a further trial whenever one waits for an actor.
    var pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<T>> results =
          IntStream.range(0, trials)
              .mapToObj(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> trial.apply(SeededRandom.of(seeds, i)), pool))
              .toList();
      return results.stream().map(DiagnosisRunner::await).toList();
    } finally {
      pool.shutdownNow();
    }
  }
}
