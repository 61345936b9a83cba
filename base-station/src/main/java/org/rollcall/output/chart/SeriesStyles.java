package org.rollcall.output.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYDataset;

/** How each series looks. Any two differ in shape or dash, so none is told by its colour alone. */
@SuppressWarnings("serial") // It is never stored.
final class SeriesStyles extends XYErrorRenderer {
  /** Okabe and Ito's palette for colour-blind readers, less its yellow, which white paper hides. */
  private static final int[] COLOURS = {
    0x0072B2, 0xE69F00, 0x000000, 0x009E73, 0xD55E00, 0x56B4E9, 0xCC79A7
  };

  private static final List<Shape> SHAPES =
      List.of(
          new Ellipse2D.Double(-4, -4, 8, 8),
          new Rectangle2D.Double(-3.5, -3.5, 7, 7),
          ShapeUtils.createUpTriangle(4.2f),
          ShapeUtils.createDiamond(5),
          ShapeUtils.createDownTriangle(4.2f));

  private static final float[][] DASHES = {{}, {7, 4}, {2, 3}, {9, 3, 2, 3}};

  /** More dots than this would hide their line. */
  private static final int MOST_SHAPES = 25;

  /** From the middle of a mark to its label. */
  private static final int LABEL_GAP = 7;

  private final List<Chart.Series> series;

  /** The labels drawn so far, by the room that each takes. */
  private final Map<Rectangle2D, String> labels = new HashMap<>();

  SeriesStyles(List<Chart.Series> series, boolean joined, Font font) {
    this.series = series;
    setDefaultItemLabelFont(font);
    setDrawXError(
        series.stream().flatMap(one -> one.dots().stream()).anyMatch(dot -> dot.xMargin() > 0));
    setErrorStroke(new BasicStroke(1));
    setCapLength(6);
    setDefaultLinesVisible(joined);
    setDrawSeriesLineAsPath(true);
    setUseFillPaint(true);
    setLegendLine(new Line2D.Double(-15, 0, 15, 0));
    for (int i = 0; i < series.size(); i++) {
      var colour = new Color(COLOURS[i % COLOURS.length]);
      float[] dash = DASHES[i % DASHES.length];
      setSeriesPaint(i, colour);
      setSeriesFillPaint(i, colour);
      setSeriesShape(i, SHAPES.get(i % SHAPES.size()));
      setSeriesOutlineStroke(i, new BasicStroke(1.3f));
      setSeriesStroke(
          i,
          new BasicStroke(
              1.6f,
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_ROUND,
              1,
              dash.length == 0 ? null : dash,
              0));
    }
  }

  @Override
  public boolean isItemLabelVisible(int row, int item) {
    return !series.get(row).dots().get(item).label().isEmpty();
  }

  /** At the first place by its mark that is free and within the plot. Close marks share a label. */
  @Override
  protected void drawItemLabel(
      Graphics2D canvas,
      PlotOrientation orientation,
      XYDataset data,
      int row,
      int item,
      double x,
      double y,
      boolean negative) {
    String label = series.get(row).dots().get(item).label();
    canvas.setFont(getDefaultItemLabelFont());
    canvas.setPaint(Color.DARK_GRAY);
    double width = canvas.getFontMetrics().stringWidth(label);
    double height = canvas.getFont().getSize2D();
    double above = y - LABEL_GAP - height;
    double below = y + LABEL_GAP;
    // Most lines rise, which leaves the first two corners clear.
    double[][] places = {
      {x - LABEL_GAP - width, above},
      {x + LABEL_GAP, below},
      {x + LABEL_GAP, above},
      {x - LABEL_GAP - width, below},
      {x - width / 2, below},
      {x - width / 2, below + 1.5 * height},
      {x - width / 2, above - 1.5 * height}
    };
    for (double[] place : places) {
      var room = new Rectangle2D.Double(place[0], place[1], width, height);
      List<String> there =
          labels.entrySet().stream()
              .filter(other -> other.getKey().intersects(room))
              .map(Map.Entry::getValue)
              .toList();
      if (there.contains(label)) {
        return;
      }
      if (there.isEmpty() && canvas.getClipBounds().contains(room)) {
        labels.put(room, label);
        canvas.drawString(label, (float) room.x, (float) (room.getMaxY() - 2));
        return;
      }
    }
  }

  @Override
  public Paint getItemFillPaint(int row, int item) {
    return series.get(row).dots().get(item).hollow()
        ? Color.WHITE
        : super.getItemFillPaint(row, item);
  }

  @Override
  public boolean getItemShapeVisible(int row, int item) {
    List<Chart.Dot> dots = series.get(row).dots();
    return item % (1 + dots.size() / MOST_SHAPES) == 0 || dots.get(item).hollow();
  }
}
