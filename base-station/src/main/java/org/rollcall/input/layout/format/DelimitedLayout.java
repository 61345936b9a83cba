package org.rollcall.input.layout.format;

import java.util.Arrays;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Projection;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.table.Lines;
import org.rollcall.input.layout.table.Schema;
import org.rollcall.input.layout.table.Table;
import org.rollcall.input.layout.text.Place;
import org.rollcall.input.layout.text.Text;

/** Reads positions from a table: {@code id x y [z]}, or whatever its header says. */
public final class DelimitedLayout {
  /** A field narrower than this in metres is a fair-sized site in degrees. */
  private static final double SUSPICIOUS_SPAN = 0.1;

  private DelimitedLayout() {}

  public static void read(Text text, Draft draft) {
    var hints = draft.hints;
    var nodes = draft.nodes;
    var table = Table.open(new Lines(text), Schema.LAYOUT, hints);
    boolean named = table.has(Column.ID);
    if (!named && !hints.omits(Column.ID) && !table.shape().ignored().isEmpty()) {
      throw table.problem(
          "no column is known to hold IDs; choose one with --columns id=%s, or number the rows with id=none",
          table.shape().ignored().get(0));
    }
    boolean degrees = table.has(Column.LAT);
    BadInputException missingHeight = null;
    boolean anyHeight = false;
    while (table.next()) {
      var id = named ? table.id(Column.ID) : Integer.toString(nodes.size() + 1);
      double x = table.number(degrees ? Column.LON : Column.X);
      double y = table.number(degrees ? Column.LAT : Column.Y);
      if (degrees) {
        Projection.checkDegrees(x, y, table.place(), "check which is which, or use --columns");
      }
      boolean hasHeight = !table.cell(Column.Z).isEmpty();
      anyHeight |= hasHeight;
      if (!hasHeight && missingHeight == null) {
        missingHeight = table.unexpected(Column.Z);
      }
      if (anyHeight && missingHeight != null) {
        throw missingHeight;
      }
      nodes.add(id, x, y, hasHeight ? table.number(Column.Z) : 0, table.place());
    }
    if (nodes.size() == 0) {
      throw table.problem("there are no rows under the header");
    }
    var last = nodes.ids().get(nodes.size() - 1);
    if (last.matches("(?i)(grand )?totals?:?|sum|average|mean")) {
      throw table.problem(
          "%s looks like a summary and not a sensor; remove the row, or rename it",
          Place.quote(last));
    }
    draft.notes.add(text.describe("delimited text, " + nodes.size() + " nodes"));
    draft.notes.add(table.shape().describe());
    if (!named) {
      draft.notes.add("no column of IDs: the rows are numbered from 1");
    }
    if (degrees) {
      draft.notes.add(Projection.toMetres(nodes));
    } else if (!hints.chooses(Column.X)
        && isNarrow(nodes.axis(0))
        && isNarrow(nodes.axis(1))
        && nodes.size() > 2) {
      throw nodes
          .place(0)
          .problem(
              "all positions lie within 0.1 of this one, as degrees would; say what they are,"
                  + " as in --columns lat=2,lon=3 or x=2,y=3");
    }
  }

  private static boolean isNarrow(double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return span > 0 && span < SUSPICIOUS_SPAN && Math.abs(range.getMax()) <= 180;
  }
}
