package org.rollcall.output.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** Lays a chart out: its title, a grid of panels, one legend and the small print. */
final class ChartLayout {
  private static final Color INK = new Color(0x222222);
  private static final Color GRID = new Color(0xE2E2E2);

  /** The share of a category's width over which its series are set side by side. */
  private static final double CATEGORY_SPREAD = 0.5;

  private final Chart chart;
  private final Font font;
  private final AxisRange across;
  private final AxisRange up;
  private final int columns;
  private final Dimension panel;
  private final int width;
  private final List<Title> heads;
  private final List<Title> feet;

  ChartLayout(Chart chart, Font font) {
    this.chart = chart;
    this.font = font;
    TextUtils.setUseDrawRotatedStringWorkaround(false); // It would turn a label into outlines.
    double[] xs = chart.dots().mapToDouble(Chart.Dot::x).toArray();
    across = AxisRange.of(xs, chart.dots().mapToDouble(Chart.Dot::xMargin).toArray(), false);
    up =
        AxisRange.of(
            chart.dots().mapToDouble(Chart.Dot::y).toArray(),
            chart.dots().mapToDouble(Chart.Dot::margin).toArray(),
            true);
    int count = chart.panels().size();
    columns = count == 4 ? 2 : Math.min(3, count);
    panel = count == 1 ? new Dimension(660, 380) : new Dimension(400, 310);
    width = columns * panel.width;
    heads = List.of(text(chart.title(), 17));
    var legend = new LegendTitle(plot(chart.panels().get(0)));
    legend.setItemFont(font.deriveFont(14f));
    legend.setItemPaint(INK);
    legend.setPadding(0, 16, 0, 0);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    Title note = text(chart.note(), 12);
    boolean namedByAxis =
        chart
            .categories()
            .equals(chart.panels().get(0).series().stream().map(Chart.Series::name).toList());
    feet = namedByAxis ? List.of(note) : List.of(legend, note);
  }

  /** Found by drawing the margins where no one sees them, since their text may wrap. */
  Dimension size() {
    Graphics2D scrap = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    double height = stack(scrap, feet, stack(scrap, heads, 0) + gridHeight());
    scrap.dispose();
    return new Dimension(width, (int) Math.ceil(height));
  }

  void paint(Graphics2D canvas) {
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width, size().height);
    double top = stack(canvas, heads, 0);
    for (int i = 0; i < chart.panels().size(); i++) {
      Chart.Panel next = chart.panels().get(i);
      var framed = new JFreeChart(null, font, plot(next), false);
      framed.setBackgroundPaint(null);
      if (!next.title().isEmpty()) {
        framed.setTitle(text(next.title(), 14));
      }
      int row = i / columns;
      framed.draw(
          canvas,
          new Rectangle2D.Double(
              i % columns * panel.getWidth(),
              top + row * panel.getHeight(),
              panel.width,
              panel.height));
    }
    stack(canvas, feet, top + gridHeight());
  }

  private int gridHeight() {
    return (chart.panels().size() + columns - 1) / columns * panel.height;
  }

  /** Draws blocks one below the other, centred, and gives where they end. */
  private double stack(Graphics2D canvas, List<Title> blocks, double top) {
    double y = top;
    for (Title block : blocks) {
      var size =
          block.arrange(
              canvas, new RectangleConstraint(new Range(0, width), new Range(0, panel.height)));
      block.draw(
          canvas, new Rectangle2D.Double((width - size.width) / 2, y, size.width, size.height));
      y += size.height;
    }
    return y;
  }

  private XYPlot plot(Chart.Panel shown) {
    var data = new XYIntervalSeriesCollection();
    int count = shown.series().size();
    boolean sharesCategories =
        !chart.categories().isEmpty()
            && shown.series().stream().anyMatch(series -> series.dots().size() > 1);
    for (int i = 0; i < count; i++) {
      var points = new XYIntervalSeries(shown.series().get(i).name(), false, true);
      double aside = sharesCategories ? CATEGORY_SPREAD * ((i + 0.5) / count - 0.5) : 0;
      for (Chart.Dot dot : shown.series().get(i).dots()) {
        points.add(
            dot.x() + aside,
            Math.max(Math.max(across.low(), Math.min(0, dot.x())), dot.x() - dot.xMargin()),
            dot.x() + dot.xMargin(),
            dot.y(),
            Math.max(up.low(), dot.y() - dot.margin()),
            dot.y() + dot.margin());
      }
      data.addSeries(points);
    }
    var plot =
        new XYPlot(
            data,
            styled(xAxis()),
            styled(up.axis(chart.yLabel())),
            new SeriesStyles(shown.series(), chart.categories().isEmpty(), font.deriveFont(12f)));
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setInsets(new RectangleInsets(8, 8, 6, 18));
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(new BasicStroke(0.8f));
    return plot;
  }

  private ValueAxis xAxis() {
    List<String> names = chart.categories();
    if (names.isEmpty()) {
      return across.axis(chart.xLabel());
    }
    var axis = new SymbolAxis(chart.xLabel(), names.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    double longest = names.stream().mapToInt(String::length).max().orElse(0);
    axis.setVerticalTickLabels(8 * longest * names.size() > panel.width - 80);
    return axis;
  }

  private ValueAxis styled(ValueAxis axis) {
    axis.setLabelFont(font.deriveFont(14f));
    axis.setTickLabelFont(font.deriveFont(13f));
    axis.setTickLabelInsets(new RectangleInsets(5, 6, 5, 6));
    axis.setLabelPaint(INK);
    axis.setTickLabelPaint(INK);
    axis.setAxisLinePaint(INK);
    axis.setTickMarkPaint(INK);
    return axis;
  }

  private TextTitle text(String words, float points) {
    var title = new TextTitle(words, font.deriveFont(points));
    title.setPaint(INK);
    title.setPadding(new RectangleInsets(8, 12, 6, 12));
    return title;
  }
}
