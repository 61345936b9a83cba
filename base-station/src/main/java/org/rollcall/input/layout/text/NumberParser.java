package org.rollcall.input.layout.text;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file, with a decimal point or a decimal comma. A value such as 1,234 is
 * taken as a decimal fraction, and {@link #checkMarks} refuses it unless the file bears that out.
 */
public final class NumberParser {
  private static final int MAX_CHARS = 100;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+([.,]\\d+|\\.)?|[.,]\\d+)([eE][+-]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)([.,])\\d+)?");

  private static final Pattern ABSENT =
      Pattern.compile(
          "(?i)none|null|nil|nan|#?n/?a|n\\.a\\.|<na>|\\\\N|unknown|tbd|[-?\u2013\u2014]+");

  private record Doubt(FileLine place, String cell) {}

  private final char statedMark;
  private final boolean commaIsUsual;
  private boolean sawPoint;
  private boolean sawComma;
  private @Nullable Doubt doubtfulPoint;
  private @Nullable Doubt doubtfulComma;

  /** {@code statedMark} is the decimal mark that the user named, or 0. */
  public NumberParser(char statedMark, boolean commaIsUsual) {
    this.statedMark = statedMark;
    this.commaIsUsual = commaIsUsual;
  }

  /** Whether a cell is a number in some spelling, with or without a unit's sign. */
  public static boolean isNumber(String cell) {
    var bare = cell.length() > MAX_CHARS ? "" : cell.replaceFirst("\\h*[m\u00B0%]$", "");
    return !Double.isNaN(new NumberParser('\0', false).parse(bare, new FileLine("", 0)));
  }

  /** Whether a cell is empty, or one of the words that programs and people write for no value. */
  public static boolean isAbsent(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(cell.length() - 1)) && ABSENT.matcher(cell).matches());
  }

  /** A probability from a format that programs write. */
  public static double share(String name, String text, FileLine place) {
    double value = withPoint(name, text, place);
    if (value < 0 || value > 1) {
      throw place.problem("%s is %s; expected 0 to 1", name, FileLine.quote(text));
    }
    return value;
  }

  /** Reads a value from a format that programs write, where the decimal mark is a point. */
  public static double withPoint(String name, String text, FileLine place) {
    double value = text.contains(",") ? Double.NaN : alone(text);
    if (Double.isNaN(value)) {
      throw place.problem("%s is %s; expected a number such as 12.5", name, FileLine.quote(text));
    }
    return value;
  }

  /** The value of a text with a decimal point, whatever its file holds besides; else NaN. */
  public static double alone(String text) {
    return new NumberParser('.', false).parse(text, new FileLine("", 0));
  }

  /** The cell's value, or NaN if it is not a finite number. */
  public double parse(String cell, FileLine place) {
    if (cell.isEmpty() || cell.length() > MAX_CHARS) {
      return Double.NaN;
    }
    var text = cell.replace('\u2212', '-');
    if (!isPlain(text) && !DECIMAL.matcher(text).matches()) {
      return parseGrouped(text);
    }
    int markAt = Math.max(text.indexOf('.'), text.indexOf(','));
    if (markAt >= 0) {
      char mark = text.charAt(markAt);
      if (!mayGroupThousands(text, markAt)) {
        noteMark(mark);
      } else if (statedMark != 0 && statedMark != mark) {
        return parseGrouped(text);
      } else if (mark == '.' && doubtfulPoint == null) {
        doubtfulPoint = new Doubt(place, cell);
      } else if (mark == ',' && doubtfulComma == null) {
        doubtfulComma = new Doubt(place, cell);
      }
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Call at the end of the file, when all its evidence is in. */
  public void checkMarks(String remedy) {
    var doubt = sawComma ? doubtfulPoint : null;
    boolean commaIsSure = !sawPoint && (sawComma || (commaIsUsual && doubtfulPoint == null));
    if (doubt == null && !commaIsSure) {
      doubt = doubtfulComma;
    }
    if (doubt != null && statedMark == 0) {
      var cell = FileLine.quote(doubt.cell());
      throw doubt.place().problem("%s may hold a decimal mark or thousands; %s", cell, remedy);
    }
  }

  private double parseGrouped(String text) {
    var grouped = GROUPED.matcher(text);
    if (!grouped.matches()) {
      return Double.NaN;
    }
    if (grouped.group(2) != null) {
      noteMark(grouped.group(2).charAt(0));
    }
    return Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.'));
  }

  private void noteMark(char mark) {
    sawPoint |= mark == '.';
    sawComma |= mark == ',';
  }

  /** The usual case, told without a regular expression: digits with at most one inner point. */
  private static boolean isPlain(String text) {
    int start = text.charAt(0) == '-' ? 1 : 0;
    int point = text.indexOf('.');
    for (int i = start; i < text.length(); i++) {
      if ((text.charAt(i) < '0' || text.charAt(i) > '9') && (i != point || i == start)) {
        return false;
      }
    }
    return text.length() > start;
  }

  private static boolean mayGroupThousands(String text, int markAt) {
    return text.length() - markAt == 4 && GROUPED.matcher(text).matches();
  }
}
