package org.rollcall.input.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import org.rollcall.field.Mobility;
import org.rollcall.input.layout.format.simulator.Ns2ScenarioReader;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.ExpectedColumns;
import org.rollcall.input.layout.table.TableReader;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.SheetChoice;
import org.rollcall.input.layout.text.TextInput;

/** Reads how nodes move: an ns-2 scenario, or Cooja's lines of {@code index seconds x y}. */
public final class MobilityTraceReader {
  /** A move, its place in the list while that grows and is sorted, and the result's arrays. */
  private static final int BYTES_PER_MOVE = 90;

  private record Move(int node, double seconds, double xMetres, double yMetres) {}

  private MobilityTraceReader() {}

  /**
   * Reads a trace for a layout, given the field's node for each of the layout's.
   *
   * @throws BadInputException with the file, line and cause
   */
  public static Mobility read(Path file, int[] nodes, SheetChoice sheet) {
    var moves = new ArrayList<Move>();
    var budget = new HeapBudget();
    try (var text = TextInput.open(file, null, sheet)) {
      if (FileFormat.of(text) == FileFormat.NS2) {
        return course(text, nodes, budget);
      }
      var lines = FileFormat.lines(text, "expected lines of index, seconds, x and y");
      var table = TableReader.open(lines, ExpectedColumns.TRACE, ColumnHints.NONE);
      while (table.next()) {
        budget.spend(BYTES_PER_MOVE, table.place());
        int node = nodes[index(table, nodes.length)];
        double seconds = table.number(ColumnMeaning.SECONDS, 0, Double.MAX_VALUE);
        moves.add(
            new Move(
                node, seconds, metres(table, ColumnMeaning.X), metres(table, ColumnMeaning.Y)));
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
  private static Mobility course(TextInput text, int[] nodes, HeapBudget budget) {
    var reading = new ReadOptions(ColumnHints.NONE, false, true, false);
    var draft = new SiteDraft(text, reading, budget, new ArrayList<>(), false, true);
    Mobility.Course course = Ns2ScenarioReader.course(draft);
    int[] own = new int[draft.nodes.size()];
    for (int node = 0; node < own.length; node++) {
      var id = draft.nodes.ids().get(node);
      if (!id.matches("\\d{1,9}") || Integer.parseInt(id) >= nodes.length) {
        throw draft.nodes.problem(
            node,
            "the node is %s; expected 0 to %d, its place in the layout",
            FileLine.quote(id),
            nodes.length - 1);
      }
      own[node] = nodes[Integer.parseInt(id)];
    }
    return course.renumbered(node -> own[node]);
  }

  private static int index(TableReader table, int nodes) {
    double index = table.number(ColumnMeaning.INDEX);
    if (index < 0 || index >= nodes || index != Math.rint(index)) {
      throw table.problem(
          "index is %s; expected 0 to %d, the node's place in the layout and not its ID",
          FileLine.quote(table.cell(ColumnMeaning.INDEX)), nodes - 1);
    }
    return (int) index;
  }

  private static double metres(TableReader table, ColumnMeaning column) {
    return table.number(
        column, -InputLimits.MAX_COORDINATE_METRES, InputLimits.MAX_COORDINATE_METRES);
  }
}
