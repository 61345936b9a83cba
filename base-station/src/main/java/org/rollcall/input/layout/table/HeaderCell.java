package org.rollcall.input.layout.table;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A cell of a header, taken apart: "X pos (cm)" has the word "xpos" and the unit "cm".
 *
 * @param text as it is spelled in the file
 */
public record HeaderCell(String text, String word, String unit) {
  private static final int MAX_CHARS = 100;
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[](?:in )?([^()\\[\\]]*)[)\\]]$|(%)$"
              + "|(?:[\\h_/]in)?[\\h_/]([mck]?m|ft|feet|met(?:re|er)s?|deg|degrees|m?s|percent)$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  public static HeaderCell of(String text) {
    var lower = text.length() > MAX_CHARS ? "" : text.toLowerCase(Locale.ROOT);
    var unit = UNIT.matcher(lower);
    if (!unit.find()) {
      return new HeaderCell(text, letters(lower), "");
    }
    int group = unit.group(1) != null ? 1 : unit.group(2) != null ? 2 : 3;
    return new HeaderCell(
        text, letters(lower.substring(0, unit.start())), unit.group(group).strip());
  }

  /** Whether the user means this column by {@code name}, given with or without its unit. */
  public boolean isNamed(String name) {
    return text.equalsIgnoreCase(name)
        || (!word.isEmpty() && word.equals(letters(name.toLowerCase(Locale.ROOT))));
  }

  private static String letters(String text) {
    return PUNCTUATION.matcher(text).replaceAll("");
  }
}
