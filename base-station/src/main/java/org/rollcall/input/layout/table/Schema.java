package org.rollcall.input.layout.table;

import static org.rollcall.input.layout.table.Column.CHANNEL;
import static org.rollcall.input.layout.table.Column.DST;
import static org.rollcall.input.layout.table.Column.ID;
import static org.rollcall.input.layout.table.Column.INDEX;
import static org.rollcall.input.layout.table.Column.LAT;
import static org.rollcall.input.layout.table.Column.LON;
import static org.rollcall.input.layout.table.Column.PDR;
import static org.rollcall.input.layout.table.Column.SECONDS;
import static org.rollcall.input.layout.table.Column.SRC;
import static org.rollcall.input.layout.table.Column.X;
import static org.rollcall.input.layout.table.Column.Y;
import static org.rollcall.input.layout.table.Column.Z;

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
public record Schema(
    List<Column> order, List<Column> named, List<List<Column>> essential, String remedy) {
  public static final Schema LAYOUT =
      new Schema(
          List.of(ID, X, Y, Z),
          List.of(LAT, LON),
          List.of(List.of(X, Y), List.of(LAT, LON)),
          "say which is which by name or number, as in --columns id=1,x=2,y=3 (or lat= and lon=)");
  public static final Schema LINKS =
      new Schema(
          List.of(SRC, DST, PDR),
          List.of(),
          List.of(List.of(SRC, DST)),
          "say which is which by name or number, as in --columns src=1,dst=2,pdr=3");
  public static final Schema K7 =
      new Schema(
          List.of(),
          List.of(SRC, DST, PDR, CHANNEL, Column.DATETIME),
          List.of(List.of(SRC, DST, PDR)),
          "K7 needs a header with src, dst and pdr");
  public static final Schema TRACE =
      new Schema(
          List.of(INDEX, SECONDS, X, Y),
          List.of(),
          List.of(List.of(INDEX, SECONDS, X, Y)),
          "give the columns index, seconds, x and y");
  public static final Schema IDS =
      new Schema(List.of(ID), List.of(), List.of(List.of(ID)), "name one column id");

  List<Column> columns() {
    var all = new ArrayList<>(order);
    all.addAll(named);
    return all;
  }

  boolean isMetBy(Set<Column> found) {
    return essential.stream().anyMatch(found::containsAll);
  }

  /** Whether a row can do without this column. */
  static boolean isOptional(Column column) {
    return column == Z || column == PDR;
  }
}
