package org.rollcall.cli.study;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.error.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How {@code mac} tunes its trials and gives their results, as a mixin. */
final class TrialOptions {
  private static final int MAX_TRIALS = 1_000_000;

  @Option(
      names = "--estimate",
      paramLabel = "HOW",
      description =
          "How a spreading algorithm learns d: sampled, doubling, a number or (not on a channel)"
              + " count. By default it is told.")
  private @Nullable String estimate;

  @Option(
      names = "--split",
      paramLabel = "P",
      description = "The share of a group in its first half. Default: each algorithm's own.")
  private @Nullable Double split;

  @Option(
      names = "--spread",
      paramLabel = "S",
      description = "Buckets for each of the d. Default: each algorithm's own.")
  private @Nullable Double spread;

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Mixin private ResultOptions results = new ResultOptions();

  /** Refuses, before any trial is run, what would fail after them all. */
  void check(int trials) {
    checkTrials(trials);
    results.check("trial,.*");
  }

  static void checkTrials(int trials) {
    if (trials < 1 || trials > MAX_TRIALS) {
      throw new BadInputException("--trials is " + trials + "; expected 1 to " + MAX_TRIALS);
    }
  }

  /** The tuning when the true d is this. */
  Tuning tuning(int truth) {
    String told = Integer.toString(Math.max(0, truth));
    return new Tuning(Objects.requireNonNullElse(estimate, told), split, spread);
  }

  /** Prints the results in the form asked for, and writes the CSV file if there is one. */
  void emit(
      PrintWriter out, Supplier<String> asText, Supplier<String> asJson, Supplier<String> asCsv) {
    results.emit(out, asText, asJson, asCsv);
  }
}
