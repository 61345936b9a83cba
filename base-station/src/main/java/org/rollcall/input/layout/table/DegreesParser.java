package org.rollcall.input.layout.table;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads degrees that are written with a hemisphere, or with minutes and seconds. */
final class DegreesParser {
  private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
  private static final Pattern MARK = Pattern.compile("^[NSEW]|[NSEW'\"\u2032\u2033]$");
  private static final Pattern ANGLE =
      Pattern.compile(
          "([NSEW-]?)\\h?"
              + NUMBER
              + "(?:[\u00B0\u00BA\\h]\\h?(?:"
              + NUMBER
              + "(?:['\u2032\u2019\\h]\\h?(?:"
              + NUMBER
              + "(?:[\"\u2033\u201D]|'')?)?)?)?)?\\h?([NSEW]?)");

  private DegreesParser() {}

  static boolean isSpelledOut(String cell) {
    return MARK.matcher(cell).find();
  }

  static OptionalDouble parse(String cell, boolean isLatitude) {
    var angle = ANGLE.matcher(cell);
    var side = angle.matches() ? angle.group(1) + angle.group(5) : "?";
    if (!side.matches(isLatitude ? "[NS-]?" : "[EW-]?")
        || part(angle.group(3)) >= 60
        || part(angle.group(4)) > 60) {
      return OptionalDouble.empty();
    }
    double degrees = part(angle.group(2)) + part(angle.group(3)) / 60 + part(angle.group(4)) / 3600;
    return OptionalDouble.of(side.matches("[SW-]") ? -degrees : degrees);
  }

  private static double part(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }
}
