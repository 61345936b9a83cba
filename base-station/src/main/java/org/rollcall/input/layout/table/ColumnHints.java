package org.rollcall.input.layout.table;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.text.FileLine;

/** The text of {@code --columns}: what the user settles that the files leave open. */
public final class ColumnHints {
  public static final ColumnHints NONE = new ColumnHints();

  private static final FileLine OPTION = new FileLine("--columns", 0);

  private final Map<ColumnMeaning, String> columns = new EnumMap<>(ColumnMeaning.class);
  private @Nullable Charset encoding;
  private char decimalMark;
  private String unknownNodes = "refuse";
  private boolean symmetric;

  private ColumnHints() {}

  public static ColumnHints parse(@Nullable String text) {
    var hints = new ColumnHints();
    var seen = new HashSet<String>();
    for (var entry : text == null || text.isBlank() ? new String[0] : text.split(",", -1)) {
      var parts = entry.split("=", 2);
      var key = parts[0].strip().toLowerCase(Locale.ROOT);
      if (parts.length < 2 || parts[1].isBlank()) {
        throw OPTION.problem(
            "%s is not KEY=VALUE; write it as in id=serial,x=east,y=north or id=1,x=3,y=2",
            FileLine.quote(entry));
      }
      if (!seen.add(key)) {
        throw OPTION.problem("%s is given twice; keep one", FileLine.quote(key));
      }
      hints.set(key, parts[1].strip());
    }
    return hints;
  }

  private void set(String key, String value) {
    switch (key) {
      case "encoding" -> encoding = charset(value);
      case "decimal" ->
          decimalMark = oneOf(key, value, "point", "comma").equals("point") ? '.' : ',';
      case "unknown" -> unknownNodes = oneOf(key, value, "skip", "keep", "refuse");
      case "symmetric" -> symmetric = oneOf(key, value, "yes", "no").equals("yes");
      default -> columns.put(column(key), value);
    }
  }

  /** The column's name or number as the user gave it, or "none". */
  public @Nullable String choice(ColumnMeaning column) {
    return columns.get(column);
  }

  public boolean chooses(ColumnMeaning column) {
    return columns.containsKey(column) && !omits(column);
  }

  public boolean omits(ColumnMeaning column) {
    return "none".equalsIgnoreCase(columns.get(column));
  }

  /** The place from 0 of a column that was chosen by number, else -1. */
  public int position(ColumnMeaning column) {
    var choice = columns.get(column);
    return choice != null && choice.matches("[1-9]\\d{0,5}") ? Integer.parseInt(choice) - 1 : -1;
  }

  public @Nullable Charset encoding() {
    return encoding;
  }

  char decimalMark() {
    return decimalMark;
  }

  public boolean skipsUnknownNodes() {
    return unknownNodes.equals("skip");
  }

  public boolean keepsUnknownNodes() {
    return unknownNodes.equals("keep");
  }

  /** Whether the user has pointed to any of some columns. */
  public boolean choosesAny(ColumnMeaning... some) {
    return Arrays.stream(some).anyMatch(this::chooses);
  }

  public boolean symmetric() {
    return symmetric;
  }

  private static ColumnMeaning column(String key) {
    for (var column : EnumSet.range(ColumnMeaning.ID, ColumnMeaning.PDR)) {
      if (column.key().equals(key)) {
        return column;
      }
    }
    throw OPTION.problem(
        "%s is not a key; use id, x, y, z, lat, lon, power, src, dst, pdr, encoding, decimal, unknown or symmetric",
        FileLine.quote(key));
  }

  private static String oneOf(String key, String value, String... words) {
    var expected = String.join(" or ", words);
    return Arrays.stream(words)
        .filter(value::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () -> OPTION.problem("%s is %s; expected %s", key, FileLine.quote(value), expected));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw OPTION.problem(
          "%s is not an encoding; try windows-1250 or Shift_JIS", FileLine.quote(name));
    }
  }
}
