package org.rollcall.output.chart;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.text.HumanReadable;

/**
 * Panels that share their axes and their legend. The library loads when one is first drawn.
 *
 * @param categories the names at x = 0, 1, 2 and so on; empty if x is a number
 * @param note small print under the legend
 */
public record Chart(
    String title,
    String xLabel,
    String yLabel,
    List<String> categories,
    List<Panel> panels,
    String note) {
  /** Enough of a file to tell whose it is. */
  public static final int START_BYTES = 4096;

  /** One plot. Every panel has the same series, in the same order. */
  public record Panel(String title, List<Series> series) {}

  /** The dots of one algorithm. */
  public record Series(String name, List<Dot> dots) {}

  /**
   * A mean.
   *
   * @param xMargin half the width of the interval of x
   * @param margin the same for y
   * @param hollow whether to mark it as holding runs that were not right
   * @param label stands beside it, where there is room
   */
  public record Dot(
      double x, double xMargin, double y, double margin, boolean hollow, String label) {
    /** One with an exact x and no label. */
    public Dot(double x, double y, double margin, boolean hollow) {
      this(x, 0, y, margin, hollow, "");
    }
  }

  /** The usual small print. */
  public static String note(int trials, boolean anyHollow) {
    return (trials == 1
            ? "One trial each."
            : "Means of "
                + HumanReadable.count(trials, "trial")
                + ". Bars show the 95% intervals that are wider than their marks.")
        + (anyHollow ? " Hollow: not every run was right." : "");
  }

  /** A whole SVG file, which can also stand inside a page. */
  public String svg() {
    return ChartExport.svg(this);
  }

  public byte[] png() {
    return ChartExport.png(this);
  }

  /** Whether a file that begins so is a chart by this release or an earlier one. */
  public static boolean isOurs(String start) {
    return start.contains(ChartExport.MARK)
        || start.contains("<title>Mean search rounds, with 95% intervals</title>");
  }

  Stream<Dot> dots() {
    return panels.stream()
        .flatMap(panel -> panel.series().stream())
        .flatMap(series -> series.dots().stream());
  }
}
