package org.rollcall.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.station.Roster;

/** The silent sensors with their surveyed places, for the technician's spreadsheet. */
public final class SilentCsv {
  /** A spreadsheet runs a cell that starts like this as a formula. */
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\\t\\r]");

  private SilentCsv() {}

  public static String of(Report report, Roster roster, Field field) {
    var text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord("id", "status", "x", "y", "z");
      BiConsumer<String, String> row =
          (id, status) -> {
            Point place = field.positions().at(field.nodeOf()[roster.number(id).orElseThrow()]);
            csv.writeRecord(
                FORMULA.matcher(id).lookingAt() ? "'" + id : id,
                report.confirmed() ? status : "suspect",
                plain(place.x()),
                plain(place.y()),
                plain(place.z()));
          };
      report.likelyDead().forEach(id -> row.accept(id, "likely dead"));
      report.shadowed().forEach(id -> row.accept(id, "shadowed"));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return text.toString();
  }

  /** To the millimetre. */
  private static String plain(double metres) {
    return BigDecimal.valueOf(Math.round(metres * 1000), 3).stripTrailingZeros().toPlainString();
  }
}
