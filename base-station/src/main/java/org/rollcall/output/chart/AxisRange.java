package org.rollcall.output.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.rollcall.text.HumanReadable;

/**
 * The extent of an axis, worked out once for all panels.
 *
 * @param whole whether every value is a whole number, and so every tick
 */
record AxisRange(double low, double high, boolean logarithmic, boolean whole) {
  /** Beyond this ratio a plain axis presses the small values into one line. */
  private static final double LOG_FROM_RATIO = 20;

  private static final double PADDING = 0.05;

  /**
   * Spans some values and their margins. A plain axis of amounts starts at zero, unless one is
   * negative.
   */
  static AxisRange of(double[] values, double[] margins, boolean fromZero) {
    var span = Arrays.stream(values).summaryStatistics();
    boolean logarithmic = span.getMin() > 0 && span.getMax() >= LOG_FROM_RATIO * span.getMin();
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    boolean signed = span.getMin() < 0;
    double low = span.getMin();
    double high = span.getMax();
    for (int i = 0; i < values.length; i++) {
      double bottom = values[i] - margins[i];
      low = Math.min(low, signed ? bottom : Math.max(bottom, values[i] / 3));
      high = Math.max(high, values[i] + margins[i]);
    }
    if (values.length == 0) {
      return new AxisRange(0, 1, false, true);
    } else if (logarithmic) {
      double padding = Math.pow(high / low, PADDING);
      return new AxisRange(low / padding, high * padding, true, whole);
    }
    boolean zeroAtBottom = fromZero && !signed;
    low = zeroAtBottom ? 0 : low;
    double padding = high > low ? PADDING * (high - low) : Math.max(1, Math.abs(high) * PADDING);
    return new AxisRange(zeroAtBottom ? 0 : low - padding, high + padding, false, whole);
  }

  ValueAxis axis(String label) {
    ValueAxis axis;
    if (logarithmic) {
      axis = new Decades(label + ", log scale");
    } else {
      var plain = new NumberAxis(label);
      plain.setNumberFormatOverride(
          new DecimalFormat(
              HumanReadable.needsExponent(Math.max(-low, high))
                  ? "0.######E0"
                  : "#,##0.############",
              DecimalFormatSymbols.getInstance(Locale.ROOT)));
      plain.setStandardTickUnits(new NumberTickUnitSource(whole));
      axis = plain;
    }
    axis.setRange(low, high);
    return axis;
  }

  /**
   * Ticks at 1, 2 and 5 times each power of ten. The library's own fall on powers such as 10^0.3.
   */
  private static final class Decades extends LogAxis {
    private static final long serialVersionUID = 1;

    Decades(String label) {
      super(label);
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
      boolean across = RectangleEdge.isTopOrBottom(edge);
      TextAnchor anchor = across ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
      double decades = Math.log10(getUpperBound() / getLowerBound());
      List<NumberTick> ticks = new ArrayList<>();
      for (int power = (int) Math.floor(Math.log10(getLowerBound()));
          power <= Math.log10(getUpperBound());
          power++) {
        for (int digit : decades > (across ? 2.5 : 4) ? List.of(1) : List.of(1, 2, 5)) {
          BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
          if (getRange().contains(value.doubleValue())) {
            String label =
                HumanReadable.needsExponent(value.doubleValue())
                    ? digit + "E" + power
                    : power < 0
                        ? value.toPlainString()
                        : String.format(Locale.ROOT, "%,.0f", value);
            ticks.add(new NumberTick(value, label, anchor, anchor, 0));
          }
        }
      }
      return ticks;
    }
  }
}
