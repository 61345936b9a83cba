package org.rollcall.input.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;

/** Reads the position traces of Cooja's mobility plugin: lines of {@code index seconds x y}. */
public final class MobilityTraces {
  /** A move, its place in the list while that grows and is sorted, and the result's arrays. */
  private static final int BYTES_PER_MOVE = 90;

  private record Move(int index, double seconds, double xMetres, double yMetres) {}

  private MobilityTraces() {}

  /**
   * Reads a trace for a layout of {@code nodes} nodes.
   *
   * @throws BadInputException with the file, line and cause
   */
  public static MobilityTrace read(Path file, int nodes) {
    var moves = new ArrayList<Move>();
    var budget = new HeapBudget();
    try (var text = Text.open(file, null)) {
      var format = Format.of(text);
      if (format != Format.DELIMITED) {
        throw text.at(1)
            .problem("this is %s; expected lines of index, seconds, x and y", format.description);
      }
      var table = Table.open(new Lines(text), Schema.TRACE, Hints.NONE);
      while (table.next()) {
        budget.spend(BYTES_PER_MOVE, table.place());
        moves.add(
            new Move(
                index(table, nodes),
                seconds(table),
                metres(table, Column.X),
                metres(table, Column.Y)));
      }
      if (moves.isEmpty()) {
        throw table.place().problem("there are no rows under the header");
      }
    }
    moves.sort(Comparator.comparingDouble(Move::seconds));
    return new MobilityTrace(
        moves.stream().mapToInt(Move::index).toArray(),
        moves.stream().mapToDouble(Move::seconds).toArray(),
        moves.stream().mapToDouble(Move::xMetres).toArray(),
        moves.stream().mapToDouble(Move::yMetres).toArray());
  }

  private static int index(Table table, int nodes) {
    double index = table.number(Column.INDEX);
    if (index < 0 || index >= nodes || index != Math.rint(index)) {
      throw table
          .place()
          .problem(
              "index is %s; expected 0 to %d, the node's place in the layout and not its ID",
              Place.quote(table.cell(Column.INDEX)), nodes - 1);
    }
    return (int) index;
  }

  private static double seconds(Table table) {
    double seconds = table.number(Column.SECONDS);
    if (seconds < 0) {
      throw table.unexpected(Column.SECONDS);
    }
    return seconds;
  }

  private static double metres(Table table, Column column) {
    double metres = table.number(column);
    if (Math.abs(metres) > Limits.MAX_COORDINATE_METRES) {
      throw table.unexpected(column);
    }
    return metres;
  }
}
