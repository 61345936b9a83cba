package org.rollcall.cli.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import picocli.CommandLine.Option;

/** The options that {@code compare} and {@code mac} share. */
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

  @Option(names = "--json", description = "Print the results as JSON.")
  boolean json;

  @Option(
      names = "--csv",
      arity = "0..1",
      fallbackValue = "-",
      paramLabel = "FILE",
      description = "Print the results as CSV, or write them to FILE.")
  private @Nullable Path csv;

  /** Refuses, before any trial is run, what would fail after them all. */
  void check(int trials) {
    if (trials < 1 || trials > MAX_TRIALS) {
      throw new BadInputException("--trials is " + trials + "; expected 1 to " + MAX_TRIALS);
    }
    if (json && printsCsv()) {
      throw new BadInputException("--json and --csv would both be printed; give --csv a file");
    }
    if (csv != null && !printsCsv()) {
      requireWritable(csv);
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
    out.print((json ? asJson : printsCsv() ? asCsv : asText).get());
    if (csv != null && !printsCsv()) {
      write(csv, asCsv.get());
    }
  }

  static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("cannot write " + file + "; create the folder " + folder);
    }
  }

  static void write(Path file, String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException problem) {
      throw new FailureException("cannot write " + file + " (" + problem + ")");
    }
  }

  private boolean printsCsv() {
    return csv != null && csv.toString().equals("-");
  }
}
