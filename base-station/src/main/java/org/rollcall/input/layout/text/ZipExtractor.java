package org.rollcall.input.layout.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.rollcall.error.BadInputException;

/**
 * Takes the text out of a zip archive: the KML of a .kmz, or the chosen sheets of an .xlsx as
 * tab-separated lines, one for each row. Nothing is written to disk.
 */
final class ZipExtractor {
  private static final String REMEDY = "save the sheet as CSV or .xlsx, or unzip the file";

  /** The packed bytes, a part, the library's strings and the lines are all held at once. */
  private static final int HEAP_BYTES_PER_BYTE = 6;

  private static final Pattern CELL = Pattern.compile("(\\$?[A-Z]{1,3}\\$?\\d{1,7})?");

  /** A part of an archive, and what to call it. */
  record Content(String name, boolean isSheet, byte[] bytes) {}

  /** The parts to read, and a remark on the sheets that are not among them, or nothing. */
  record Contents(List<Content> parts, String leftOut) {}

  private final FileLine file;
  private final SheetChoice choice;
  private final HeapBudget budget = new HeapBudget();
  private long unpackedBytes;
  // An array holds no more.
  private long maxBytes = 1 << 30;

  private ZipExtractor(FileLine file, SheetChoice choice) {
    this.choice = choice;
    this.file = file;
  }

  static Contents open(InputStream in, FileLine file, SheetChoice choice) {
    try {
      return new ZipExtractor(file, choice).read(in);
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      // The libraries meet damage with unchecked exceptions of many kinds.
      throw file.problem("the workbook or zip archive is cut short or damaged; %s", REMEDY);
    }
  }

  private Contents read(InputStream in) throws IOException {
    byte[] packed = drain(in);
    maxBytes = Math.min(maxBytes, InputLimits.unpackedBytes(packed.length));
    boolean styled;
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
        var name = FileLine.quote(kml.getName()) + " in an archive";
        return new Contents(List.of(new Content(name, false, drain(zip.getInputStream(kml)))), "");
      }
      for (var part : parts) {
        screen(drain(zip.getInputStream(part)), part.getName());
      }
      styled = parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
    }
    var options = new ReadingOptions(styled && !choice.asStored(), false);
    try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(packed), options)) {
      return sheets(workbook.getSheets().toList());
    }
  }

  private Contents sheets(List<Sheet> all) throws IOException {
    var chosen = choice.among(all, file);
    var parts = new ArrayList<Content>();
    for (var sheet : chosen) {
      byte[] lines = lines(sheet);
      boolean lastChance = parts.isEmpty() && sheet.equals(chosen.get(chosen.size() - 1));
      if (lastChance || !new String(lines, StandardCharsets.UTF_8).isBlank()) {
        parts.add(new Content("sheet " + FileLine.quote(sheet.getName()), true, lines));
      }
    }
    var others =
        all.stream().filter(SheetChoice::isVisible).filter(one -> !chosen.contains(one)).toList();
    return new Contents(
        parts,
        others.isEmpty()
            ? ""
            : "sheets left out: %s; read one with --sheet NAME, or every sheet with --sheet all"
                .formatted(SheetChoice.list(others)));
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
        new TextInput(called, new ByteArrayInputStream(part), part.length, null, null)) {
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
          var cell = row.getOptionalCell(column);
          append(
              lines, cell.map(one -> WorkbookCell.spell(one, choice.asStored())).orElse("") + "\t");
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
