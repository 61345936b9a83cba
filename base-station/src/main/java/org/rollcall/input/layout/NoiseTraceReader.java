package org.rollcall.input.layout;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.SheetChoice;
import org.rollcall.input.layout.text.TextInput;

/** Reads a noise trace in TOSSIM's form: one reading in dBm a line. */
public final class NoiseTraceReader {
  /** The reading while its array grows, and what its mean effect is worked out from. */
  private static final int BYTES_PER_READING = 12;

  private NoiseTraceReader() {}

  /** The readings, rounded to whole dBm. */
  public static byte[] read(Path file) {
    var readings = new ByteArrayOutputStream();
    var budget = new HeapBudget();
    try (var text = TextInput.open(file, null, SheetChoice.FIRST)) {
      text.forEachLine(
          (line, place) -> {
            // A spreadsheet's #N/A is a missing reading, and no comment.
            if (!line.isBlank() && !line.matches("\\s*#(\\s.*)?")) {
              budget.spend(BYTES_PER_READING, place);
              readings.write(reading(line.strip(), place));
            }
          });
      if (readings.size() == 0) {
        throw text.problem("the file has no readings; expected one in dBm a line, such as -98");
      }
    }
    return readings.toByteArray();
  }

  private static int reading(String line, FileLine place) {
    // No reading runs to thousands, so a comma can only be a decimal mark.
    double dbm = NumberParser.alone(line.replace(',', '.'));
    if (!(dbm >= Byte.MIN_VALUE && dbm <= 0)) {
      throw place.problem(
          "the line is %s; expected one noise reading from -128 to 0 dBm, such as -98",
          FileLine.quote(line));
    }
    return (int) Math.round(dbm);
  }
}
