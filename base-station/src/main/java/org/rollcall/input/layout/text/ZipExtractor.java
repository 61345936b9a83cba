package org.rollcall.input.layout.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.rollcall.error.BadInputException;

/**
 * Takes the text out of a zip archive: the KML of a .kmz, or the first sheet of an .xlsx as
 * tab-separated lines, one for each row. Nothing is written to disk.
 */
final class ZipExtractor {
  private static final String REMEDY = "save the sheet as CSV or .xlsx, or unzip the file";

  /** The packed bytes, a part, the library's strings and the lines are all held at once. */
  private static final int HEAP_BYTES_PER_BYTE = 6;

  /** Enough to show that a cell is too long for an ID. */
  private static final int MAX_CELL_CHARS = InputLimits.MAX_ID_CHARS + 1;

  private static final Pattern CELL = Pattern.compile("(\\$?[A-Z]{1,3}\\$?\\d{1,7})?");

  /** A part of an archive, and what to call it. */
  record Content(String name, boolean isSheet, byte[] bytes) {}

  private final FileLine file;
  private final HeapBudget budget = new HeapBudget();
  private long unpackedBytes;
  // An array holds no more.
  private long maxBytes = 1 << 30;

  private ZipExtractor(FileLine file) {
    this.file = file;
  }

  static Content open(InputStream in, FileLine file) {
    try {
      return new ZipExtractor(file).read(in);
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      // The libraries meet damage with unchecked exceptions of many kinds.
      throw file.problem("the workbook or zip archive is cut short or damaged; %s", REMEDY);
    }
  }

  private Content read(InputStream in) throws IOException {
    byte[] packed = drain(in);
    maxBytes = Math.min(maxBytes, InputLimits.unpackedBytes(packed.length));
    try (var zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(packed)).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.stream()
          .noneMatch(part -> part.getName().equalsIgnoreCase("[Content_Types].xml"))) {
        var kml =
            parts.stream()
                .filter(part -> part.getName().matches("(?i).*\\.kml"))
                .findFirst()
                .orElseThrow(
                    () -> file.problem("this zip archive is no .xlsx or .kmz; %s", REMEDY));
        return new Content(
            FileLine.quote(kml.getName()) + " in an archive",
            false,
            drain(zip.getInputStream(kml)));
      }
      for (var part : parts) {
        screen(drain(zip.getInputStream(part)), part.getName());
      }
    }
    try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(packed))) {
      Sheet sheet =
          workbook
              .getSheets()
              .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
              .findFirst()
              .orElseThrow();
      return new Content("sheet " + FileLine.quote(sheet.getName()), true, lines(sheet));
    }
  }

  /** Holds a part to the limits on XML before the library, which has none, sees it. */
  private void screen(byte[] part, String name) throws IOException {
    var start = new String(part, 0, Math.min(part.length, 64), StandardCharsets.ISO_8859_1);
    if (!start.matches("(?s)[\\s\\x00\\xBB\\xBF\\xEF\\xFE\\xFF]*+(<.*)?")
        || part.length == 0
        || name.matches("(?i).*\\.(vml|svg|bin|emf)")) {
      return;
    }
    var called = file.file() + " part " + FileLine.quote(name);
    try (var text =
        new TextInput(called, new ByteArrayInputStream(part), part.length, null, false)) {
      XmlInput.walk(text, ZipExtractor::checkCell, element -> {});
    }
  }

  private static void checkCell(XmlInput.Element element) {
    if (element.name.equals("c") && !CELL.matcher(element.attribute("r")).matches()) {
      throw element.place.problem(
          "%s is no cell of a sheet; %s", FileLine.quote(element.attribute("r")), REMEDY);
    }
  }

  private byte[] lines(Sheet sheet) throws IOException {
    var lines = new StringBuilder();
    int line = 1;
    try (Stream<Row> rows = sheet.openStream()) {
      for (var each = rows.iterator(); each.hasNext(); line++) {
        Row row = each.next();
        for (; line < row.getRowNum(); line++) {
          append(lines, "\n");
        }
        for (int column = 0; column < row.getCellCount(); column++) {
          append(lines, row.getOptionalCell(column).map(ZipExtractor::cell).orElse("") + "\t");
        }
        append(lines, "\n");
      }
    }
    return lines.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void append(StringBuilder lines, String more) {
    budget.spend((long) HEAP_BYTES_PER_BYTE * more.length(), file);
    InputLimits.checkUnpacked(lines.length(), maxBytes, file);
    lines.append(more);
  }

  /** Text goes in quotes, so that nothing in it is taken for a separator. */
  private static String cell(Cell cell) {
    var raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    var text = raw.substring(0, Math.min(raw.length(), MAX_CELL_CHARS)).replaceAll("\\p{Cc}", " ");
    if (cell.getValue() instanceof BigDecimal) {
      return text.replaceFirst("\\.0+$", "");
    }
    return text.isBlank() || text.startsWith("# ") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private byte[] drain(InputStream in) throws IOException {
    var all = new ByteArrayOutputStream();
    for (byte[] chunk = in.readNBytes(1 << 16); chunk.length > 0; chunk = in.readNBytes(1 << 16)) {
      unpackedBytes += chunk.length;
      InputLimits.checkUnpacked(unpackedBytes, maxBytes, file);
      budget.spend((long) HEAP_BYTES_PER_BYTE * chunk.length, file);
      all.write(chunk);
    }
    return all.toByteArray();
  }
}
