package org.rollcall.output.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.CoordinateSystem;
import org.rollcall.output.table.TableWriter;

/** The silent sensors with their surveyed places, for the technician's spreadsheet. */
public final class SilentCsv {

  /** Without it, Excel takes UTF-8 for a code page. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private SilentCsv() {}

  public static String of(DiagnosisReport report, Deployment deployment) {
    CoordinateSystem coordinates = deployment.coordinates();
    var text = new StringWriter();
    CsvWriter csv = CsvWriter.builder().bufferSize(0).build(text);
    List<String> header = new ArrayList<>(List.of("id", "status", "x", "y", "z"));
    header.addAll(coordinates.inDegrees() ? List.of("lat", "lon") : List.of());
    header.addAll(report.names() == null ? List.of() : List.of("name"));
    csv.writeRecord(header);
    for (var sensor : report.labelled().toList()) {
      String id = sensor.getKey();
      List<String> cells = new ArrayList<>(List.of(TableWriter.inert(id), sensor.getValue()));
      cells.addAll(
          place(deployment.roster().number(id).orElseThrow(), deployment.field(), coordinates));
      cells.addAll(
          report.names() == null
              ? List.of()
              : List.of(TableWriter.inert(deployment.roster().name(id))));
      csv.writeRecord(cells);
    }
    boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(text.getBuffer());
    return (ascii ? "" : BYTE_ORDER_MARK) + text;
  }

  private static List<String> place(int number, Field field, CoordinateSystem coordinates) {
    if (coordinates.drawn().get(number)) {
      return Collections.nCopies(coordinates.inDegrees() ? 5 : 3, "");
    }
    Point point = field.positions().at(field.nodeOf()[number]);
    Stream<BigDecimal> millimetres =
        Stream.of(point.x(), point.y(), point.z())
            .map(metres -> BigDecimal.valueOf(Math.round(metres * 1000), 3));
    Stream<BigDecimal> degrees =
        coordinates.inDegrees()
            ? Stream.of(coordinates.latitudes()[number], coordinates.longitudes()[number])
                .map(BigDecimal::valueOf)
            : Stream.empty();
    return Stream.concat(millimetres, degrees)
        .map(value -> value.stripTrailingZeros().toPlainString())
        .toList();
  }
}
