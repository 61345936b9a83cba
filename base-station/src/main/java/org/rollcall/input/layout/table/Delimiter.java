package org.rollcall.input.layout.table;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.input.layout.text.NumberParser;

/**
 * The ways in which people separate cells, the least ambiguous first. FastCSV takes one known
 * separator, and cannot split at runs of spaces or tell a remark after a number.
 */
public enum Delimiter {
  TAB('\t', "tabs"),
  SEMICOLON(';', "semicolons"),
  BAR('|', "bars"),
  COMMA(',', "commas"),
  SPACES(' ', "spaces"),
  /** Aligned columns whose cells may hold single spaces. */
  GAPS(' ', "runs of spaces");

  private final char mark;
  private final String plural;

  Delimiter(char mark, String plural) {
    this.mark = mark;
    this.plural = plural;
  }

  String plural() {
    return plural;
  }

  /** Whether an empty cell leaves no trace, so that those after it move left. */
  public boolean isBlank() {
    return mark == ' ';
  }

  /** White space, with the no-break and zero-width kinds that come along from web pages. */
  static boolean isSpace(char c) {
    return c <= ' ' ? c != '\n' : c > '~' && (Character.isSpaceChar(c) || c == '\u200B');
  }

  /** The trimmed and unquoted cells, less the empty ones at the end; none if quotes are amiss. */
  public List<String> split(String line) {
    var cells = new ArrayList<String>();
    int at = skipPadding(line, 0);
    while (at < line.length() && !(isBlank() && !cells.isEmpty() && line.charAt(at) == '#')) {
      // A spreadsheet keeps leading zeroes by writing ="007".
      at += line.startsWith("=\"", at) ? 1 : 0;
      at = line.charAt(at) == '"' ? addQuoted(line, at, cells) : addPlain(line, at, cells);
      if (at < 0) {
        return List.of();
      }
      at = skipPadding(line, at + 1);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Adds one cell and gives the place of the separator after it, or -1. */
  private int addPlain(String line, int start, List<String> cells) {
    int end = start;
    for (; end < line.length() && !separatesAt(line, end); end++) {
      char c = line.charAt(end);
      if (c == '\n') {
        return -1;
      }
      if (c == '#' && end > start && isSpace(line.charAt(end - 1))) {
        var before = trim(line, start, end);
        if (NumberParser.isNumber(before)) {
          cells.add(before);
          return line.length();
        }
      }
    }
    cells.add(trim(line, start, end));
    return end;
  }

  private int addQuoted(String line, int start, List<String> cells) {
    int close = line.indexOf('"', start + 1);
    while (close >= 0 && line.startsWith("\"", close + 1)) {
      close = line.indexOf('"', close + 2);
    }
    if (close < 0) {
      return -1;
    }
    cells.add(trim(line, start + 1, close).replace("\"\"", "\""));
    int end = isBlank() ? close + 1 : skipPadding(line, close + 1);
    return end == line.length() || separatesAt(line, end) ? end : -1;
  }

  private boolean separatesAt(String line, int at) {
    char c = line.charAt(at);
    if (!isBlank()) {
      return c == mark;
    }
    return isSpace(c)
        && (this == SPACES || c == '\t' || at + 1 == line.length() || isSpace(line.charAt(at + 1)));
  }

  private int skipPadding(String line, int from) {
    int at = from;
    while (at < line.length()
        && isSpace(line.charAt(at))
        && (isBlank() || !separatesAt(line, at))) {
      at++;
    }
    return at;
  }

  public static String trim(String line, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isSpace(line.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(start, end);
  }
}
