package org.rollcall.input.layout.table;

import static org.rollcall.input.layout.table.ColumnMeaning.CHANNEL;
import static org.rollcall.input.layout.table.ColumnMeaning.DST;
import static org.rollcall.input.layout.table.ColumnMeaning.ID;
import static org.rollcall.input.layout.table.ColumnMeaning.INDEX;
import static org.rollcall.input.layout.table.ColumnMeaning.LAT;
import static org.rollcall.input.layout.table.ColumnMeaning.LON;
import static org.rollcall.input.layout.table.ColumnMeaning.PDR;
import static org.rollcall.input.layout.table.ColumnMeaning.SECONDS;
import static org.rollcall.input.layout.table.ColumnMeaning.SRC;
import static org.rollcall.input.layout.table.ColumnMeaning.X;
import static org.rollcall.input.layout.table.ColumnMeaning.Y;
import static org.rollcall.input.layout.table.ColumnMeaning.Z;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The columns that one kind of table has.
 *
 * @param order the columns of a file that has no header
 * @param named those that only a header or the user can point to
 * @param essential sets of columns, one of which a table must have in full
 * @param remedy what to do about columns that are not recognised
 */
public record ExpectedColumns(
    List<ColumnMeaning> order,
    List<ColumnMeaning> named,
    List<List<ColumnMeaning>> essential,
    String remedy) {
  public static final ExpectedColumns LAYOUT =
      new ExpectedColumns(
          List.of(ID, X, Y, Z),
          List.of(LAT, LON, ColumnMeaning.POWER, ColumnMeaning.ROLE),
          List.of(List.of(X, Y), List.of(LAT, LON)),
          "say which is which by name or number, as in --columns id=1,x=2,y=3 (or lat= and lon=)");
  public static final ExpectedColumns LINKS =
      new ExpectedColumns(
          List.of(SRC, DST, PDR),
          List.of(),
          List.of(List.of(SRC, DST)),
          "say which is which by name or number, as in --columns src=1,dst=2,pdr=3");
  public static final ExpectedColumns K7 =
      new ExpectedColumns(
          List.of(),
          List.of(SRC, DST, PDR, CHANNEL, ColumnMeaning.DATETIME, ColumnMeaning.TX_COUNT),
          List.of(List.of(SRC, DST, PDR)),
          "K7 needs a header with src, dst and pdr");
  public static final ExpectedColumns TRACE =
      new ExpectedColumns(
          List.of(INDEX, SECONDS, X, Y),
          List.of(),
          List.of(List.of(INDEX, SECONDS, X, Y)),
          "give the columns index, seconds, x and y");
  public static final ExpectedColumns IDS =
      new ExpectedColumns(List.of(ID), List.of(), List.of(List.of(ID)), "name one column id");

  List<ColumnMeaning> columns() {
    var all = new ArrayList<>(order);
    all.addAll(named);
    return all;
  }

  boolean isMetBy(Set<ColumnMeaning> found) {
    return essential.stream().anyMatch(found::containsAll);
  }

  /** Whether a row can do without this column. */
  static boolean isOptional(ColumnMeaning column) {
    return column == Z
        || column == PDR
        || column == ColumnMeaning.POWER
        || column == ColumnMeaning.ROLE;
  }
}
