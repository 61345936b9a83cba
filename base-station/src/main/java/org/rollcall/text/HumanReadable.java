package org.rollcall.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Point;

/** Numbers and IDs as people read them. */
public final class HumanReadable {
  /** How many IDs a log line names before it counts the rest. */
  public static final int IDS_IN_A_LINE = 8;

  /** How many a command's answer names. */
  public static final int IDS_IN_A_REPORT = 40;

  /** Control characters, and those that turn the direction of a line. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

  private HumanReadable() {}

  /** Three significant digits, or all of the whole ones. */
  public static String rounded(double value) {
    if (needsExponent(value)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return Math.abs(value) >= 100
        ? Long.toString(Math.round(value))
        : BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Whether a number is too large or too small to read when it is written out. */
  public static boolean needsExponent(double value) {
    return Math.abs(value) >= 1e15 || (value != 0 && Math.abs(value) < 1e-9);
  }

  /** Such as "1,204". */
  public static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "1 round" or "1,204 rounds". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String joules(double joules) {
    return joules < 1 ? rounded(joules * 1000) + " mJ" : rounded(joules) + " J";
  }

  /** A length of time, in the largest unit of which it has two. */
  public static String time(double seconds) {
    double[] units = {365 * 86_400, 86_400, 3600, 60};
    List<String> names = List.of(" years", " days", " h", " min");
    for (int at = 0; at < units.length; at++) {
      if (seconds >= 2 * units[at]) {
        return rounded(seconds / units[at]) + names.get(at);
      }
    }
    return rounded(seconds) + " s";
  }

  public static String point(Point point) {
    String height = point.z() == 0 ? "" : ", " + rounded(point.z());
    return "(" + rounded(point.x()) + ", " + rounded(point.y()) + height + ")";
  }

  /** The first few IDs, and how many more there are. */
  public static String ids(List<String> ids, int most) {
    return printable(String.join(", ", ids.subList(0, Math.min(most, ids.size()))))
        + (ids.size() > most ? " and " + (ids.size() - most) + " more" : "");
  }

  /** An ID, with the name beside it if it has one. */
  public static String named(String id, @Nullable Map<String, String> names) {
    return names == null || !names.containsKey(id) ? id : id + " (" + names.get(id) + ")";
  }

  public static List<String> named(List<String> ids, @Nullable Map<String, String> names) {
    return names == null ? ids : ids.stream().map(id -> named(id, names)).toList();
  }

  /** Text from a file, made unable to steer a terminal or to forge a line of a log. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }
}
