package org.rollcall.trial;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.protocol.SeededRandom;

/** Runs trials on every core. Each has its own seed, so the threads cannot change a result. */
public final class SeededTrials {
  public static final int MOST = 1_000_000;

  private SeededTrials() {}

  public static long seed(long seed, int trial) {
    return SeededRandom.of(SeededRandom.stream(seed, "trials"), trial);
  }

  /** What a function gives for each trial's seed, in order of trial. */
  public static <T> List<T> run(int trials, long seed, LongFunction<T> trial) {
    // Not a parallel stream: its pool starts a further trial whenever one waits for an actor.
    var pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<T>> results =
          IntStream.range(0, trials)
              .mapToObj(i -> CompletableFuture.supplyAsync(() -> trial.apply(seed(seed, i)), pool))
              .toList();
      return results.stream().map(DiagnosisRunner::await).toList();
    } finally {
      pool.shutdownNow();
    }
  }
}
