package org.rollcall.input.layout.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.TableReader;

/** Stops at a table whose numbers read as metres, but look like something else. */
public final class CoordinateUnitCheck {
  /** A field narrower than this in metres is a fair-sized site in degrees. */
  private static final double NARROW = 0.1;

  /** No site in degrees is wider than this and still fits the projection. */
  private static final double WIDEST_DEGREES = 15;

  private static final String TRACE =
      "this looks like a mobility trace of index, seconds, x and y; give it as --mobility beside a"
          + " layout, or name the columns, as in --columns id=1,x=3,y=4";

  private CoordinateUnitCheck() {}

  static void check(TableReader table, SiteDraft draft) {
    var nodes = draft.nodes;
    if (draft.inDegrees || draft.hints.chooses(ColumnMeaning.X) || nodes.size() < 2) {
      return;
    }
    var shape = table.shape();
    if (!draft.reading.firstRules()
        && shape.headings().isEmpty()
        && !draft.hints.chooses(ColumnMeaning.ID)) {
      if (shape.width() == 4 && countsFromZero(nodes.ids()) && span(nodes.axis(0)) == 0) {
        throw nodes.problem(0, TRACE);
      }
      if (nodes.ids().stream().allMatch(id -> id.contains("."))
          && 2 * nodes.ids().stream().filter(id -> id.matches("-?\\d+\\.\\d{4,}")).count()
              > nodes.size()) {
        throw nodes.problem(
            0,
            "the first column looks like metres or degrees and not like IDs; say which is which, as in --columns x=1,y=2,z=3 or lat=1,lon=2 or id=1");
      }
    }
    int x = shape.places().getOrDefault(ColumnMeaning.X, 0);
    int y = shape.places().getOrDefault(ColumnMeaning.Y, 0);
    if (x >= shape.headings().size() || shape.headings().get(x).unit().isEmpty()) {
      checkDegrees(
          draft, String.valueOf(x + 1), String.valueOf(y + 1), !shape.headings().isEmpty());
    }
  }

  /** A trace comes back to its first node. */
  static void checkRepeat(TableReader table, SiteDraft draft, String id) {
    if (id.equals("0")
        && draft.nodes.indexOf(id) == 0
        && table.shape().headings().isEmpty()
        && table.shape().width() == 4
        && !draft.hints.chooses(ColumnMeaning.X)) {
      throw table.problem("duplicate ID \"0\": %s", TRACE);
    }
  }

  /**
   * The signs of degrees are values that fit the Earth, many decimals, and a span that is small
   * beside the distance from 0. The finer the numbers, the wider a span is still suspect.
   *
   * @param x what {@code --columns} calls the column that was read as x
   * @param named whether the file calls it x, which maps use for the longitude
   */
  public static void checkDegrees(SiteDraft draft, String x, String y, boolean named) {
    double[] xs = Arrays.stream(draft.nodes.axis(0)).filter(Double::isFinite).toArray();
    double[] ys = Arrays.stream(draft.nodes.axis(1)).filter(Double::isFinite).toArray();
    double span = Math.max(span(xs), span(ys));
    double farX = Arrays.stream(xs).map(Math::abs).max().orElse(0);
    double farY = Arrays.stream(ys).map(Math::abs).max().orElse(0);
    if (draft.reading.firstRules()
        || span == 0
        || span > WIDEST_DEGREES
        || Math.max(farX, farY) > 180
        || Math.min(farX, farY) > 90) {
      return;
    }
    double share = span / Math.hypot(farX, farY);
    if ((xs.length > 2 && span < NARROW && span(xs) > 0 && span(ys) > 0)
        || (share < 0.2 && isFinerThan(1000, xs, ys))
        || (share < 0.08 && isFinerThan(100, xs, ys))
        || (share < 0.03 && span < 1 && isFinerThan(10, xs, ys))) {
      boolean xIsLongitude = farX > 90 || (named && farY <= 90);
      throw draft.nodes.problem(
          0,
          "the positions look like degrees; if they are, say which is which, as in --columns lat=%s,lon=%s, and if they are metres, give --columns x=%s,y=%s",
          xIsLongitude ? y : x,
          xIsLongitude ? x : y,
          x,
          y);
    }
  }

  /** Whether most points have a coordinate that is no whole number of such parts of 1. */
  private static boolean isFinerThan(int parts, double[] xs, double[] ys) {
    DoublePredicate finer = value -> Math.abs(value * parts - Math.rint(value * parts)) > 1e-6;
    var fine = IntStream.range(0, xs.length).filter(i -> finer.test(xs[i]) || finer.test(ys[i]));
    return 2 * fine.count() > xs.length;
  }

  private static boolean countsFromZero(List<String> ids) {
    return IntStream.range(0, ids.size()).allMatch(i -> ids.get(i).equals(Integer.toString(i)));
  }

  private static double span(double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    return values.length == 0 ? 0 : range.getMax() - range.getMin();
  }
}
