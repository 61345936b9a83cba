package org.rollcall.input.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import org.rollcall.field.Mobility;
import org.rollcall.input.layout.format.simulator.SetdestScript;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Reading;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.table.Hints;
import org.rollcall.input.layout.table.Schema;
import org.rollcall.input.layout.table.Table;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.Limits;
import org.rollcall.input.layout.text.Place;
import org.rollcall.input.layout.text.Text;

/** Reads how nodes move: an ns-2 scenario, or Cooja's lines of {@code index seconds x y}. */
public final class MobilityTraces {
  /** A move, its place in the list while that grows and is sorted, and the result's arrays. */
  private static final int BYTES_PER_MOVE = 90;

  private record Move(int node, double seconds, double xMetres, double yMetres) {}

  private MobilityTraces() {}

  /**
   * Reads a trace for a layout, given the field's node for each of the layout's.
   *
   * @throws BadInputException with the file, line and cause
   */
  public static Mobility read(Path file, int[] nodes) {
    var moves = new ArrayList<Move>();
    var budget = new HeapBudget();
    try (var text = Text.open(file, null)) {
      if (Format.of(text) == Format.SETDEST) {
        return course(text, nodes, budget);
      }
      var lines = Format.lines(text, "expected lines of index, seconds, x and y");
      var table = Table.open(lines, Schema.TRACE, Hints.NONE);
      while (table.next()) {
        budget.spend(BYTES_PER_MOVE, table.place());
        int node = nodes[index(table, nodes.length)];
        double seconds = table.number(Column.SECONDS, 0, Double.MAX_VALUE);
        moves.add(new Move(node, seconds, metres(table, Column.X), metres(table, Column.Y)));
      }
      if (moves.isEmpty()) {
        throw table.problem("there are no rows under the header");
      }
    }
    moves.sort(Comparator.comparingDouble(Move::seconds));
    return new Mobility.Trace(
        moves.stream().mapToInt(Move::node).toArray(),
        moves.stream().mapToDouble(Move::seconds).toArray(),
        moves.stream().mapToDouble(Move::xMetres).toArray(),
        moves.stream().mapToDouble(Move::yMetres).toArray());
  }

  /** The script's node i is the layout's node of index i. */
  private static Mobility course(Text text, int[] nodes, HeapBudget budget) {
    var reading = new Reading(Hints.NONE, false, true, false);
    var draft = new Draft(text, reading, budget, new ArrayList<>(), false, true);
    Mobility.Course course = SetdestScript.course(draft);
    int[] own = new int[draft.nodes.size()];
    for (int node = 0; node < own.length; node++) {
      var id = draft.nodes.ids().get(node);
      if (!id.matches("\\d{1,9}") || Integer.parseInt(id) >= nodes.length) {
        throw draft.nodes.problem(
            node,
            "the node is %s; expected 0 to %d, its place in the layout",
            Place.quote(id),
            nodes.length - 1);
      }
      own[node] = nodes[Integer.parseInt(id)];
    }
    return course.renumbered(node -> own[node]);
  }

  private static int index(Table table, int nodes) {
    double index = table.number(Column.INDEX);
    if (index < 0 || index >= nodes || index != Math.rint(index)) {
      throw table.problem(
          "index is %s; expected 0 to %d, the node's place in the layout and not its ID",
          Place.quote(table.cell(Column.INDEX)), nodes - 1);
    }
    return (int) index;
  }

  private static double metres(Table table, Column column) {
    return table.number(column, -Limits.MAX_COORDINATE_METRES, Limits.MAX_COORDINATE_METRES);
  }
}
