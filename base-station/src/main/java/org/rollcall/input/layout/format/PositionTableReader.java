package org.rollcall.input.layout.format;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.site.GatewayMarks;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.ExpectedColumns;
import org.rollcall.input.layout.table.HeaderCell;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.table.TableReader;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;

/** Reads positions from a table: {@code id x y [z]}, or whatever its header says. */
public final class PositionTableReader {

  private final SiteDraft draft;
  private @Nullable BadInputException missingHeight;
  private boolean anyHeight;

  private PositionTableReader(SiteDraft draft) {
    this.draft = draft;
  }

  public static void read(SiteDraft draft) {
    var reader = new PositionTableReader(draft);
    do {
      reader.readTable();
    } while (draft.text.nextSheet());
  }

  private void readTable() {
    var table = TableReader.open(new TableLines(draft.text), ExpectedColumns.LAYOUT, draft.hints);
    boolean named = table.has(ColumnMeaning.ID);
    if (!named && !draft.hints.omits(ColumnMeaning.ID) && !table.shape().ignored().isEmpty()) {
      throw table.problem(
          "no column is known to hold IDs; choose one with --columns id=%s, or number the rows with id=none",
          table.shape().ignored().get(0));
    }
    boolean degrees = table.has(ColumnMeaning.LAT);
    int before = draft.nodes.size();
    if (before > 0 && degrees != draft.inDegrees) {
      throw table.problem("one sheet has degrees and another x and y; name sheets of one kind");
    }
    draft.inDegrees = degrees;
    var last = "";
    List<HeaderCell> headings = table.shape().headings();
    int[] marking =
        IntStream.range(0, headings.size())
            .filter(i -> GatewayMarks.isKey(headings.get(i).text()))
            .toArray();
    while (table.next()) {
      var number = Integer.toString(draft.rows() + 1);
      for (int column : marking) {
        draft.mark(
            named ? table.cell(ColumnMeaning.ID) : number,
            headings.get(column).text(),
            table.cell(column));
      }
      var east = degrees ? ColumnMeaning.LON : ColumnMeaning.X;
      var north = degrees ? ColumnMeaning.LAT : ColumnMeaning.Y;
      if (NumberParser.isAbsent(table.cell(east)) || NumberParser.isAbsent(table.cell(north))) {
        var absent = NumberParser.isAbsent(table.cell(east)) ? east : north;
        last = "";
        draft.addUnplaced(
            named ? table.cell(ColumnMeaning.ID) : number,
            table.place(),
            () -> table.unexpected(absent));
        draft.power(named ? table.cell(ColumnMeaning.ID) : number, table.cell(ColumnMeaning.POWER));
        continue;
      }
      last = named ? table.id(ColumnMeaning.ID) : number;
      CoordinateUnitCheck.checkRepeat(table, draft, last);
      double x = table.number(east);
      double y = table.number(north);
      if (degrees) {
        GeoProjection.checkDegrees(x, y, table.place(), "check which is which, or use --columns");
      }
      boolean hasHeight = !NumberParser.isAbsent(table.cell(ColumnMeaning.Z));
      anyHeight |= hasHeight;
      if (!hasHeight && missingHeight == null) {
        missingHeight = table.unexpected(ColumnMeaning.Z);
      }
      if (anyHeight && missingHeight != null) {
        throw missingHeight;
      }
      draft.add(last, x, y, hasHeight ? table.number(ColumnMeaning.Z) : 0, table.place());
      draft.power(last, table.cell(ColumnMeaning.POWER));
      draft.role(last, table.cell(ColumnMeaning.ROLE), table.place());
    }
    if (draft.rows() == 0) {
      throw table.problem("there are no rows under the header");
    }

    if (last.matches("(?i)(grand )?totals?:?|sum|average|mean")) {
      throw table.problem(
          "%s looks like a summary and not a sensor; remove the row, or rename it",
          FileLine.quote(last));
    }
    draft.noteFormat("delimited text, " + (draft.nodes.size() - before) + " nodes");
    draft.notes.add(table.describe());
    if (!named) {
      draft.notes.add("no column of IDs: the rows are numbered from 1");
    }
    CoordinateUnitCheck.check(table, draft);
  }
}
