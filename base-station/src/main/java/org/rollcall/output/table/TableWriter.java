package org.rollcall.output.table;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rollcall.statistics.SampleStatistics;

/** Writes figures for scripts and spreadsheets. */
public final class TableWriter {
  /** A spreadsheet runs a cell that starts like this as a formula. */
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\\t\\r]");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private TableWriter() {}

  /** An ID or a name as a cell that no spreadsheet runs. */
  public static String inert(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** A row that no spreadsheet runs, in which a number with a sign is still a number. */
  public static List<String> inert(List<String> cells) {
    return cells.stream().map(cell -> NUMBER.matcher(cell).matches() ? cell : inert(cell)).toList();
  }

  /** Rows of cells as CSV. */
  public static String csv(Stream<List<String>> rows) {
    var text = new StringWriter();
    try (var csv = CsvWriter.builder().bufferSize(0).lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEachOrdered(csv::writeRecord);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  public static List<String> joined(List<String> left, List<String> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }

  /** Every digit of a number, and no exponent. One that is not finite stands for none. */
  public static String plain(double figure) {
    return Double.isFinite(figure)
        ? BigDecimal.valueOf(figure).stripTrailingZeros().toPlainString()
        : "";
  }

  /** The headings of a summary's {@link #cells}. */
  public static List<String> columns(String key) {
    return List.of(key + "Mean", key + "Ci95", key + "Max");
  }

  public static List<String> cells(SampleStatistics summary) {
    Double ci95 = summary.ci95();
    return List.of(plain(summary.mean()), ci95 == null ? "" : plain(ci95), plain(summary.max()));
  }

  /** Adds a summary to a JSON object. A whole maximum is written as an integer. */
  public static void put(ObjectNode parent, String key, SampleStatistics summary) {
    ObjectNode node = parent.putObject(key).put("mean", summary.mean()).put("ci95", summary.ci95());
    if (summary.max() == Math.rint(summary.max())) {
      node.put("max", (long) summary.max());
    } else {
      node.put("max", summary.max());
    }
  }
}
