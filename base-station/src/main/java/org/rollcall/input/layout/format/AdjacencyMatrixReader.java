package org.rollcall.input.layout.format;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.Delimiter;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.table.TableLines.Line;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;

/** Reads a square table in which the row sends, the column receives, and a cell is 0 to 1. */
final class AdjacencyMatrixReader {
  /** A table's first lines show no more rows than this. */
  private static final int ROWS_SHOWN = 50;

  private AdjacencyMatrixReader() {}

  /** Reads the lines if their first rows are those of a matrix. */
  static boolean readIfItIsOne(List<Line> sample, TableLines lines, SiteDraft draft) {
    // A title or two may stand above.
    for (int top = 0; top < Math.min(4, sample.size() - 1); top++) {
      for (var delimiter : Delimiter.values()) {
        var rows = sample.stream().skip(top).map(line -> delimiter.split(line.text())).toList();
        var labels = labels(rows);
        boolean titled = sample.stream().limit(top).allMatch(line -> isTitle(line, delimiter));
        if (titled && (!labels.isEmpty() || isBare(rows, top > 0))) {
          read(lines, sample.get(top).number(), delimiter, labels, rows.get(0).size(), draft);
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isTitle(Line line, Delimiter delimiter) {
    return delimiter.split(line.text()).stream().filter(NumberParser::isNumber).count() < 2
        && line.text().chars().anyMatch(Character::isLetter);
  }

  /** The first row, less its corner, if the rows below begin with its cells; else none. */
  private static List<String> labels(List<List<String>> rows) {
    var below = rows.subList(1, rows.size());
    var starts = below.stream().map(row -> row.isEmpty() ? "" : row.get(0)).toList();
    var top = rows.get(0);
    if (top.isEmpty()) {
      return List.of();
    }
    boolean corner = !starts.contains(top.get(0)) && !NumberParser.isNumber(top.get(0));
    var labels = top.subList(corner ? 1 : 0, top.size());
    int widest = below.stream().mapToInt(List::size).max().orElse(0);
    boolean fits =
        labels.size() > 1
            && starts.size() > 1
            && new HashSet<>(labels).containsAll(starts)
            && new HashSet<>(starts).size() == starts.size()
            && (widest == labels.size() + 1 || top.get(0).isEmpty())
            && below.stream()
                .flatMap(row -> row.stream().skip(1))
                .anyMatch(AdjacencyMatrixReader::isShare);
    // An empty corner is a sure sign. Without it the table must be square as well.
    return fits && (top.get(0).isEmpty() || starts.size() >= Math.min(labels.size(), ROWS_SHOWN))
        ? labels
        : List.of();
  }

  /** Up to three columns may as well be a list of links, but hardly one between nodes 0 and 1. */
  private static boolean isBare(List<List<String>> rows, boolean titled) {
    int size = rows.get(0).size();
    var cells = rows.stream().flatMap(List::stream).toList();
    return size > (titled ? 3 : 1)
        && (rows.size() == size || (rows.size() < size && size > ROWS_SHOWN))
        && cells.size() == size * rows.size()
        && cells.stream()
            .allMatch(
                cell ->
                    size > 3
                        ? NumberParser.isNumber(cell) || NumberParser.isAbsent(cell)
                        : isShare(cell))
        && (size > 2 || cells.stream().anyMatch(cell -> value(cell) % 1 != 0));
  }

  private static void read(
      TableLines lines,
      long top,
      Delimiter delimiter,
      List<String> labels,
      int width,
      SiteDraft draft) {
    var place = lines.text().at(top);
    int size = labels.isEmpty() ? width : labels.size();
    for (int column = 0; column < size; column++) {
      draft.nodes.add(labels.isEmpty() ? Integer.toString(column + 1) : labels.get(column), place);
    }
    int first = labels.isEmpty() ? 0 : 1;
    var senders = new BitSet();
    for (var line = lines.next(); line != null; line = lines.next()) {
      if (line.number() < top + first || line.isComment()) {
        continue;
      }
      place = lines.text().at(line.number());
      var cells = delimiter.split(line.text());
      int sender =
          labels.isEmpty()
              ? senders.length()
              : cells.isEmpty() ? -1 : draft.nodes.indexOf(cells.get(0));
      // Only a separator that leaves a trace can show an empty cell.
      boolean isShort = cells.size() < first + size && (delimiter.isBlank() || labels.isEmpty());
      if (sender < 0
          || sender >= size
          || senders.get(sender)
          || cells.size() > first + size
          || isShort) {
        throw place.problem(
            "this is no row of the matrix; expected one row of %d cells for each column", size);
      }
      senders.set(sender);
      for (int receiver = 0; first + receiver < cells.size(); receiver++) {
        var cell = cells.get(first + receiver);
        if (receiver != sender && !cell.equals("0") && !NumberParser.isAbsent(cell)) {
          if (!isShare(cell)) {
            throw place.problem(
                "column %d of the matrix is %s; expected the share of frames that arrive, 0 to 1",
                first + receiver + 1, FileLine.quote(cell));
          }
          if (value(cell) > 0) {
            draft.links.add(sender, receiver, value(cell), place);
          }
        }
      }
    }
    if (senders.cardinality() < size) {
      throw place.problem("the matrix ends after %d of its %d rows", senders.cardinality(), size);
    }
    draft.links.requireTwoWayPair(draft.hints, place);
    draft.noteFormat("adjacency matrix, " + size + " nodes");
    draft.notes.add(
        "the row sends and the column receives"
            + (labels.isEmpty() ? "; no labels: the rows are numbered from 1" : ""));
  }

  private static boolean isShare(String cell) {
    return value(cell) >= 0 && value(cell) <= 1;
  }

  /** No share runs to thousands, so a comma can only be a decimal mark. */
  private static double value(String cell) {
    boolean percent = cell.endsWith("%");
    var number = cell.substring(0, cell.length() - (percent ? 1 : 0)).strip().replace(',', '.');
    return NumberParser.alone(number) / (percent ? 100 : 1);
  }
}
