package org.rollcall.study.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rollcall.output.chart.Chart;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.summary.SummaryBuilder.Line;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow.Verdict;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;

/**
 * Charts of a study, with a dot for each line that is drawn and a series for each contender.
 *
 * @param panel the title of a line's panel
 * @param leftOut small print on the lines that are not drawn
 */
public record StudyCharts(
    SummaryBuilder summary, List<Line> drawn, Function<Line, String> panel, String leftOut) {
  private static final String TRADE_OFF = "tradeOff";
  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?";
  private static final int MOST_MEASURES = 64;
  private static final int LONGEST_FILE_NAME = 200;
  private static final int MOST_PANELS = 12;
  private static final int MOST_NUMBERS = 200;
  private static final int MOST_CATEGORIES = 24;

  /** What runs across. It has no categories if it is a number. */
  record Axis(String name, String unit, List<String> categories, ToDoubleFunction<Line> x) {}

  /**
   * A chart for each measure, by the name of its files. The first varied setting runs across, and
   * the others make the panels. With nothing varied, the contenders run across.
   */
  public static Map<String, Chart> of(SummaryBuilder summary) {
    Sweep sweep = summary.sweep();
    boolean varies = !sweep.axes().isEmpty();
    var first =
        varies
            ? sweep.axes().get(0)
            : new VariedSetting(sweep.kind().contender(), sweep.contenders());
    List<String> values = first.values();
    boolean numeric = varies && values.stream().allMatch(value -> value.matches(NUMBER));
    int panels = varies ? sweep.combinations() / values.size() : 1;
    int stride = varies ? 1 + (values.size() - 1) / (numeric ? MOST_NUMBERS : MOST_CATEGORIES) : 1;
    var charts =
        new StudyCharts(
            summary,
            summary.lines().stream()
                .filter(line -> line.combination() / panels % stride == 0)
                .filter(line -> line.combination() % panels < MOST_PANELS)
                .toList(),
            line ->
                IntStream.range(1, sweep.axes().size())
                    .mapToObj(
                        i ->
                            SettingWords.name(sweep.axes().get(i))
                                + ": "
                                + sweep.values(line.combination()).get(i))
                    .collect(Collectors.joining(", ")),
            (stride > 1 ? " One value in " + stride + " is drawn." : "")
                + (panels > MOST_PANELS
                    ? " The first " + MOST_PANELS + " of " + panels + " panels."
                    : ""));
    List<String> categories =
        IntStream.iterate(0, i -> !numeric && i < values.size(), i -> i + stride)
            .mapToObj(values::get)
            .toList();
    Function<Line, String> value =
        line -> varies ? values.get(line.combination() / panels) : line.contender();
    ToDoubleFunction<Line> x =
        line ->
            numeric ? Double.parseDouble(value.apply(line)) : categories.indexOf(value.apply(line));
    var across =
        new Axis(SettingWords.name(first), SettingWords.unit(first.setting()), categories, x);
    Map<String, Chart> named = new LinkedHashMap<>();
    if (sweep.kind().tradesOff()) {
      named.put(
          TRADE_OFF,
          charts.tradeOff(
              varies ? "Labels give the " + across.name() + ". " : "",
              varies ? value : line -> ""));
    }
    summary.measures().stream()
        .filter(measure -> measure.key().length() <= LONGEST_FILE_NAME)
        .limit(MOST_MEASURES)
        .forEach(measure -> named.put(measure.key(), charts.chart(measure, across)));
    return named;
  }

  /** Those of the names that are known before any run. */
  public static List<String> names(Sweep sweep) {
    return Stream.concat(
            Stream.of(TRADE_OFF).filter(name -> sweep.kind().tradesOff()),
            sweep.kind().measures.stream().map(RunMeasure::key))
        .toList();
  }

  Chart chart(RunMeasure measure, Axis across) {
    RunMeasure named = summary.named(measure);
    return new Chart(
        StringUtils.capitalize(named.name()) + " by " + across.name(),
        across.name() + across.unit(),
        named.label(),
        across.categories(),
        panels(
            measure,
            line -> Optional.of(new SampleStatistics(across.x().applyAsDouble(line), null, 0)),
            line -> ""),
        note());
  }

  /** The second measure against the first. */
  private Chart tradeOff(String dots, Function<Line, String> label) {
    RunMeasure first = summary.measures().get(0);
    RunMeasure second = summary.measures().get(1);
    return new Chart(
        StringUtils.capitalize(second.name()) + " against " + summary.named(first).name(),
        summary.named(first).label(),
        second.label(),
        List.of(),
        panels(second, line -> line.mean(first), label),
        dots + note());
  }

  private List<Chart.Panel> panels(
      RunMeasure measure,
      Function<Line, Optional<SampleStatistics>> across,
      Function<Line, String> label) {
    Map<String, Map<String, Chart.Series>> panels = new LinkedHashMap<>();
    for (Line line : drawn) {
      List<Chart.Dot> dots =
          panels
              .computeIfAbsent(panel.apply(line), title -> new LinkedHashMap<>())
              .computeIfAbsent(line.contender(), name -> new Chart.Series(name, new ArrayList<>()))
              .dots();
      boolean hollow = line.count(Verdict.RIGHT) < summary.sweep().trials();
      String words =
          Stream.of(label.apply(line), line.disconnected() ? StudyText.DISCONNECTED : "")
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
      across
          .apply(line)
          .flatMap(
              x ->
                  line.mean(measure)
                      .map(
                          y ->
                              new Chart.Dot(
                                  x.mean(), x.margin(), y.mean(), y.margin(), hollow, words)))
          .ifPresent(dots::add);
      dots.sort(Comparator.comparingDouble(Chart.Dot::x));
    }
    return panels.entrySet().stream()
        .map(one -> new Chart.Panel(one.getKey(), List.copyOf(one.getValue().values())))
        .toList();
  }

  private String note() {
    return Chart.note(summary.sweep().trials(), summary.count(Verdict.RIGHT) < summary.rows())
        + (drawn.stream().anyMatch(Line::disconnected)
            ? " Not connected: some healthy sensors have no path to the station, and cost next to nothing."
            : "")
        + leftOut;
  }
}
