package org.rollcall.input.layout.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** Spells a workbook's cell for a line of delimited text, as the spreadsheet shows it. */
public final class WorkbookCell {
  /** Enough to show that a cell is too long for an ID. */
  private static final int MAX_CHARS = InputLimits.MAX_ID_CHARS + 1;

  /** Excel stores 17 digits, and shows 15. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final int LAST_DAY = 2_958_465;

  /** The built-in formats of dates and times in ECMA-376, those of Asian locales included. */
  private static final Pattern DATE_IDS = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  /** In a format: literal text, colours and conditions, and fractions of a second. */
  private static final Pattern NO_CODE =
      Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].|(?<=s)\\.0++|(?i:General)");

  private static final Pattern DATE_CODES = Pattern.compile("(?i)(?=.*[dmyhs])[^0#?]*+");
  private static final Pattern SPELLED_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(T[\\d:.]+)?");

  private WorkbookCell() {}

  /** Whether a text is what a date is spelled as. */
  public static boolean isDate(String text) {
    return SPELLED_DATE.matcher(text).matches();
  }

  /** Text goes in quotes, so that nothing in it is taken for a separator. */
  static String spell(Cell cell, boolean asStored) {
    var raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    var text = raw.substring(0, Math.min(raw.length(), MAX_CHARS)).replaceAll("\\p{Cc}", " ");
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return text.isBlank() || text.startsWith("# ")
          ? text
          : '"' + text.replace("\"", "\"\"") + '"';
    }
    if (!asStored && hasDateFormat(cell) && Math.abs(number.doubleValue()) <= LAST_DAY) {
      return '"' + cell.asDate().toString().replaceFirst("T00:00$", "") + '"';
    }
    if (!asStored && number.precision() > SHOWN.getPrecision() && number.scale() > 0) {
      var shown = number.round(SHOWN).stripTrailingZeros();
      return Math.abs(shown.scale()) < MAX_CHARS ? shown.toPlainString() : text;
    }
    return text.replaceFirst("\\.0+$", "");
  }

  private static boolean hasDateFormat(Cell cell) {
    var format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return format.isEmpty()
        ? DATE_IDS.matcher(String.valueOf(cell.getDataFormatId())).matches()
        : format.length() < MAX_CHARS
            && DATE_CODES.matcher(NO_CODE.matcher(format).replaceAll("")).matches();
  }
}
