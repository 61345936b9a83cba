package org.rollcall.input.layout.format;

import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Projection;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.table.Lines;
import org.rollcall.input.layout.table.Schema;
import org.rollcall.input.layout.table.Table;
import org.rollcall.input.layout.text.Numbers;
import org.rollcall.input.layout.text.Place;

/** Reads positions from a table: {@code id x y [z]}, or whatever its header says. */
public final class DelimitedLayout {

  private DelimitedLayout() {}

  public static void read(Draft draft) {
    var table = Table.open(new Lines(draft.text), Schema.LAYOUT, draft.hints);
    boolean named = table.has(Column.ID);
    if (!named && !draft.hints.omits(Column.ID) && !table.shape().ignored().isEmpty()) {
      throw table.problem(
          "no column is known to hold IDs; choose one with --columns id=%s, or number the rows with id=none",
          table.shape().ignored().get(0));
    }
    boolean degrees = table.has(Column.LAT);
    draft.inDegrees = degrees;
    BadInputException missingHeight = null;
    boolean anyHeight = false;
    var last = "";
    while (table.next()) {
      var number = Integer.toString(draft.rows() + 1);
      var east = degrees ? Column.LON : Column.X;
      var north = degrees ? Column.LAT : Column.Y;
      if (Numbers.isAbsent(table.cell(east)) || Numbers.isAbsent(table.cell(north))) {
        var absent = Numbers.isAbsent(table.cell(east)) ? east : north;
        last = "";
        draft.addUnplaced(
            named ? table.cell(Column.ID) : number, table.place(), () -> table.unexpected(absent));
        continue;
      }
      last = named ? table.id(Column.ID) : number;
      Doubts.checkRepeat(table, draft, last);
      double x = table.number(east);
      double y = table.number(north);
      if (degrees) {
        Projection.checkDegrees(x, y, table.place(), "check which is which, or use --columns");
      }
      boolean hasHeight = !Numbers.isAbsent(table.cell(Column.Z));
      anyHeight |= hasHeight;
      if (!hasHeight && missingHeight == null) {
        missingHeight = table.unexpected(Column.Z);
      }
      if (anyHeight && missingHeight != null) {
        throw missingHeight;
      }
      draft.add(last, x, y, hasHeight ? table.number(Column.Z) : 0, table.place());
    }
    if (draft.rows() == 0) {
      throw table.problem("there are no rows under the header");
    }

    if (last.matches("(?i)(grand )?totals?:?|sum|average|mean")) {
      throw table.problem(
          "%s looks like a summary and not a sensor; remove the row, or rename it",
          Place.quote(last));
    }
    draft.noteFormat("delimited text, " + draft.nodes.size() + " nodes");
    draft.notes.add(table.describe());
    if (!named) {
      draft.notes.add("no column of IDs: the rows are numbered from 1");
    }
    Doubts.check(table, draft);
  }
}
