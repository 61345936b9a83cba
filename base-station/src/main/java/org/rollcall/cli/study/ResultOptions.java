package org.rollcall.cli.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.output.chart.Chart;
import org.rollcall.output.table.PrintableResults;
import picocli.CommandLine.Option;

/** In what form the results of many trials are given, as a mixin. */
final class ResultOptions {

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Option(
      names = "--csv",
      arity = "0..1",
      fallbackValue = "-",
      paramLabel = "FILE",
      description = "Print the results as CSV, or write them to FILE.")
  private @Nullable Path csv;

  @Option(names = "--force", description = "Replace whatever is in the way of a result.")
  boolean force;

  /** Refuses, before any trial, what would fail after them all. Our CSV's heading is a regex. */
  void check(String heading) {
    if (json && printsCsv()) {
      throw new BadInputException("--json and --csv would both be printed; give --csv a file");
    }
    if (csv != null && !printsCsv()) {
      requireWritable(csv, start -> start.lines().findFirst().orElse("").matches(heading));
    }
  }

  /** Prints the results in the form asked for, and writes the CSV file if there is one. */
  void emit(PrintWriter out, PrintableResults results) {
    out.print(json ? results.json() : printsCsv() ? results.csv() : results.text());
    out.flush();
    if (csv != null && !printsCsv()) {
      write(csv, results.csv().getBytes(StandardCharsets.UTF_8));
    }
  }

  /** A file may be replaced unasked only if its start shows it to be an earlier result. */
  void requireWritable(Path file, Predicate<String> isOwnKind) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("cannot write " + file + "; create the folder " + folder);
    }
    tryWriting(file);
    if (!force && Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        String start = new String(in.readNBytes(Chart.START_BYTES), StandardCharsets.ISO_8859_1);
        if (!start.isEmpty() && !isOwnKind.test(start)) {
          throw new BadInputException(
              file
                  + " exists and is no earlier result of this kind; name another file, or replace it with --force");
        }
      } catch (IOException problem) {
        throw new BadInputException(
            "cannot read " + file + ": " + FailureReason.of(problem), problem);
      }
    }
  }

  /** Permissions do not tell of every file system, so this opens the file, and changes nothing. */
  private static void tryWriting(Path file) {
    boolean existed = Files.exists(file);
    try {
      if (existed && !Files.isRegularFile(file)) {
        // To open and close a pipe would end its reader.
        file.getFileSystem().provider().checkAccess(file, AccessMode.WRITE);
        return;
      }
      Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
      if (!existed) {
        Files.delete(file.toRealPath());
      }
    } catch (IOException problem) {
      throw new BadInputException(
          "cannot write " + file + ": " + FailureReason.of(problem), problem);
    }
  }

  /** In place, since the file may be a link or a pipe. */
  static void write(Path file, byte[] bytes) {
    try {
      Files.write(file, bytes);
    } catch (IOException problem) {
      throw new FailureException(
          "cannot write " + file + ": " + FailureReason.of(problem), problem);
    }
  }

  private boolean printsCsv() {
    return csv != null && csv.toString().equals("-");
  }
}
