package org.rollcall.study.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rollcall.output.chart.Chart;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;
import org.rollcall.text.HumanReadable;

/** A study's charts: the first varied setting runs across, and the others make the panels. */
public final class StudyCharts {
  private static final String TRADE_OFF = "tradeOff";
  private static final int MOST_PANELS = 12;
  private static final int MOST_NUMBERS = 200;
  private static final int MOST_CATEGORIES = 24;

  private final SummaryBuilder tally;
  private final Sweep sweep;

  /** The values that run across. With nothing varied, they are the algorithms. */
  private final List<String> across;

  private final boolean numeric;

  /** How many combinations share each of those values. */
  private final int panels;

  /** Of the values across, one in so many is drawn. */
  private final int stride;

  private StudyCharts(SummaryBuilder tally) {
    this.tally = tally;
    sweep = tally.sweep();
    across = sweep.axes().isEmpty() ? sweep.algorithms() : sweep.axes().get(0).values();
    numeric =
        !sweep.axes().isEmpty()
            && across.stream()
                .allMatch(
                    value -> value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?"));
    panels = sweep.axes().isEmpty() ? 1 : sweep.combinations() / across.size();
    stride =
        sweep.axes().isEmpty()
            ? 1
            : 1 + (across.size() - 1) / (numeric ? MOST_NUMBERS : MOST_CATEGORIES);
  }

  /** A chart for each quantity, by the name of its files. */
  public static Map<String, Chart> of(SummaryBuilder tally) {
    var drawn = new StudyCharts(tally);
    Map<String, Chart> charts = new LinkedHashMap<>();
    List<RunMeasure> quantities = tally.sweep().kind().quantities();
    if (tally.sweep().kind().tradesOff()) {
      charts.put(TRADE_OFF, drawn.tradeOff(quantities.get(0), quantities.get(1)));
    }
    for (int i = 0; i < quantities.size(); i++) {
      charts.put(quantities.get(i).key(), drawn.chart(i));
    }
    return charts;
  }

  /** Those names, known before any run. */
  public static List<String> names(Sweep sweep) {
    return Stream.concat(
            Stream.of(TRADE_OFF).filter(name -> sweep.kind().tradesOff()),
            sweep.kind().quantities().stream().map(RunMeasure::key))
        .toList();
  }

  /** The second quantity against the first, with a dot for each value that would run across. */
  private Chart tradeOff(RunMeasure first, RunMeasure second) {
    String dots =
        sweep.axes().isEmpty()
            ? ""
            : "A dot for each of %s = %s. "
                .formatted(
                    sweep.keys().get(0), HumanReadable.ids(across, HumanReadable.IDS_IN_A_LINE));
    return new Chart(
        StringUtils.capitalize(second.name()) + " against " + first.name(),
        first.label(),
        second.label(),
        List.of(),
        panels(1, true),
        dots + note());
  }

  private List<Chart.Panel> panels(int quantity, boolean againstFirst) {
    return IntStream.range(0, Math.min(panels, MOST_PANELS))
        .mapToObj(panel -> panel(panel, quantity, againstFirst))
        .toList();
  }

  private Chart chart(int quantity) {
    RunMeasure measured = sweep.kind().quantities().get(quantity);
    Setting<?> varied =
        sweep.axes().stream().map(VariedSetting::setting).findFirst().orElse(Settings.ALGORITHM);

    List<String> categories =
        IntStream.range(0, numeric ? 0 : across.size())
            .filter(i -> i % stride == 0)
            .mapToObj(across::get)
            .toList();
    return new Chart(
        StringUtils.capitalize(measured.name()) + " by " + varied.key(),
        varied.key() + unit(varied),
        measured.label(),
        categories,
        panels(quantity, false),
        note());
  }

  private Chart.Panel panel(int panel, int quantity, boolean againstFirst) {
    int algorithms = sweep.algorithms().size();
    int steps = sweep.combinations() / panels;
    List<Chart.Series> series = new ArrayList<>();
    for (int algorithm = 0; algorithm < algorithms; algorithm++) {
      List<Chart.Dot> dots = new ArrayList<>();
      for (int step = 0; step < steps; step += stride) {
        SummaryBuilder.Line line =
            tally.lines().get((step * panels + panel) * algorithms + algorithm);
        int category = sweep.axes().isEmpty() ? algorithm : step / stride;
        double x =
            againstFirst
                ? line.means().get(0).map(SampleStatistics::mean).orElse(Double.NaN)
                : numeric ? Double.parseDouble(across.get(step)) : category;
        boolean hollow = line.count(RunRow.Verdict.RIGHT) < sweep.trials();
        line.means()
            .get(quantity)
            .ifPresent(mean -> dots.add(new Chart.Dot(x, mean.mean(), mean.margin(), hollow)));
      }
      dots.sort(Comparator.comparingDouble(Chart.Dot::x));
      series.add(new Chart.Series(sweep.algorithms().get(algorithm), dots));
    }
    return new Chart.Panel(
        String.join(", ", sweep.assignments(panel).stream().skip(1).toList()), series);
  }

  private String note() {
    return Chart.note(sweep.trials(), tally.count(RunRow.Verdict.RIGHT) < tally.rows())
        + (stride > 1 ? " One value in " + stride + " is drawn." : "")
        + (panels > MOST_PANELS ? " The first " + MOST_PANELS + " of " + panels + " panels." : "");
  }

  /** From the word that stands for the value in the help, so a new setting needs nothing here. */
  private static String unit(Setting<?> setting) {
    String word = setting.valueLabel();
    return switch (word) {
      case "METRES" -> " (m)";
      case "JOULES" -> " (J)";
      case "P" -> " (share)";
      case "BYTES", "SECONDS", "VOLTS" -> " (" + word.toLowerCase(Locale.ROOT) + ")";
      default -> "";
    };
  }
}
