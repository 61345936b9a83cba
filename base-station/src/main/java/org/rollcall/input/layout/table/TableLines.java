package org.rollcall.input.layout.table;

import java.io.BufferedReader;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.TextInput;

/** The lines of a text that hold something. A quoted cell may carry one over several. */
public final class TableLines {
  private static final int SAMPLE_ROWS = 100;
  private static final int MAX_LINES_IN_CELL = 100;

  /** A line and the number of its start in the file. */
  public record Line(long number, String text) {
    public boolean isComment() {
      var start = Delimiter.trim(text, 0, text.length());
      return start.startsWith("#") || start.startsWith("//");
    }

    public String uncommented() {
      return text.replaceFirst("^\\h*(#+|//+) *", "");
    }
  }

  private final TextInput text;
  private final Iterator<String> physical;
  private final ArrayDeque<Line> ahead = new ArrayDeque<>();
  private long number;

  public TableLines(TextInput text) {
    this.text = text;
    physical = new BufferedReader(text).lines().iterator();
  }

  public TextInput text() {
    return text;
  }

  /** The next lines, comments too, which {@link #next} will still give. */
  public List<Line> sample() {
    long chars = 0;
    for (int rows = ahead.size(); rows < SAMPLE_ROWS && chars < InputLimits.MAX_LINE_CHARS; ) {
      var line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      chars += line.text().length();
      rows += line.isComment() ? 0 : 1;
    }
    return List.copyOf(ahead);
  }

  public @Nullable Line next() {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  private @Nullable Line read() {
    for (var content = readPhysical(); content != null; content = readPhysical()) {
      if (!isBlank(content)) {
        var line = new Line(number, content);
        return line.isComment() || !endsInQuote(content, false) ? line : completed(line);
      }
    }
    return null;
  }

  private Line completed(Line start) {
    var whole = new StringBuilder(start.text());
    while (number - start.number() < MAX_LINES_IN_CELL
        && whole.length() < InputLimits.MAX_LINE_CHARS) {
      var more = readPhysical();
      if (more == null) {
        break;
      }
      whole.append('\n').append(more);
      if (!endsInQuote(more, true)) {
        return new Line(start.number(), whole.toString());
      }
    }
    throw text.at(start.number()).problem("a quote opens here and is never closed; close it");
  }

  private @Nullable String readPhysical() {
    text.startPiece(++number);
    return physical.hasNext() ? physical.next() : null;
  }

  /** A spreadsheet saves an empty row as a line of separators. */
  private static boolean isBlank(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (!separates(line.charAt(i)) && !line.startsWith("\"\"", i++)) {
        return false;
      }
    }
    return true;
  }

  /** Only a quote at the start of a cell opens one: any other is a mark for inches or seconds. */
  private static boolean endsInQuote(String line, boolean startsInQuote) {
    boolean quoted = startsInQuote;
    for (int i = line.indexOf('"'); i >= 0; i = line.indexOf('"', i + 1)) {
      if (quoted && line.startsWith("\"", i + 1)) {
        i++;
      } else {
        quoted = !quoted && (i == 0 || separates(line.charAt(i - 1)));
      }
    }
    return quoted;
  }

  private static boolean separates(char c) {
    return c == ',' || c == ';' || c == '|' || Delimiter.isSpace(c);
  }
}
