package org.rollcall.input.layout;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.rollcall.input.layout.site.IdMatcher;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.Delimiter;
import org.rollcall.input.layout.table.ExpectedColumns;
import org.rollcall.input.layout.table.HeaderSearch;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.table.TableLines.Line;
import org.rollcall.input.layout.table.TableReader;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.SheetChoice;
import org.rollcall.input.layout.text.TextInput;
import org.slf4j.LoggerFactory;

/** Reads a list of sensors: bare IDs, one or several to a line, or a table with a column of IDs. */
public final class IdListReader {
  private final Set<String> roster;
  private final Set<String> ids = new LinkedHashSet<>();

  private IdListReader(Set<String> roster) {
    this.roster = roster;
  }

  /**
   * Gives the IDs in the file's order, each once.
   *
   * @throws BadInputException with the file and line, also for an ID that the roster lacks
   */
  public static List<String> read(Path file, Set<String> roster, SheetChoice sheet) {
    try (var text = TextInput.open(file, null, sheet)) {
      if (!text.sheetsLeftOut().isEmpty()) {
        LoggerFactory.getLogger(IdListReader.class)
            .warn("Only the first sheet of {} is read", file);
      }
      var list = new IdListReader(roster);
      list.read(FileFormat.lines(text, "give a list of IDs, one to a line"));
      return List.copyOf(list.ids);
    }
  }

  private void read(TableLines lines) {
    // A sensor may well be called "node", and a comment may say "dead sensors".
    Predicate<Line> eligible = line -> (!line.isComment() || hasColumns(line)) && !isListed(line);
    var shape =
        new HeaderSearch(ExpectedColumns.IDS, ColumnHints.NONE)
            .find(lines.sample(), eligible, lines.text());
    if (shape != null && shape.width() > 1) {
      var table = new TableReader(lines, ExpectedColumns.IDS, ColumnHints.NONE, shape);
      while (table.next(roster)) {
        add(table.id(ColumnMeaning.ID), table.place());
      }
      return;
    }
    long header = shape == null ? 0 : shape.lastPreambleLine();
    for (var line = lines.next(); line != null; line = lines.next()) {
      if (isListed(line) || (line.number() > header && !line.isComment())) {
        for (var cell : cells(line)) {
          add(cell, lines.text().at(line.number()));
        }
      }
    }
  }

  private static boolean hasColumns(Line line) {
    return line.uncommented().matches(".*\\w[,;\\t].*|(?i).*\\bx +y\\b.*");
  }

  private boolean isListed(Line line) {
    return cells(line).stream().allMatch(cell -> roster.contains(respelled(cell)));
  }

  /** The line as one ID if it is one, else under the delimiter that finds most IDs. */
  private List<String> cells(Line line) {
    var whole = Delimiter.trim(line.text(), 0, line.text().length());
    List<String> best = List.of(whole);
    if (roster.contains(whole)) {
      return best;
    }
    long mostKnown = 0;
    var bare = whole.replaceFirst("\\h#\\h.*", "");
    for (var delimiter : Delimiter.values()) {
      var cells = delimiter.split(bare).stream().filter(cell -> !cell.isEmpty()).toList();
      long known = cells.stream().map(this::respelled).filter(roster::contains).count();
      if (known > mostKnown) {
        best = cells;
        mostKnown = known;
      }
    }
    return best;
  }

  private void add(String cell, FileLine place) {
    var id = respelled(cell);
    if (!roster.contains(id)) {
      throw place.problem(
          "%s is not a sensor of this field; spell IDs as the layout does, and head a table's column of IDs \"id\"",
          FileLine.quote(cell));
    }
    ids.add(id);
  }

  private String respelled(String cell) {
    return IdMatcher.find(cell, roster::contains);
  }
}
