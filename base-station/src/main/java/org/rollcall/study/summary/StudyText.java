package org.rollcall.study.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.output.table.TableWriter;
import org.rollcall.output.table.TextTable;
import org.rollcall.settings.Settings;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow.Verdict;
import org.rollcall.study.sweep.SensorCount;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.text.HumanReadable;

/** A study in words: a short table, and which contender won on what. */
public final class StudyText {
  static final String DISCONNECTED = "not connected";

  private static final int LINES_IN_A_TERMINAL = 48;

  /** Each metric has a table of its own, since a terminal is too narrow for all. */
  private static final int FIGURES_OF_A_METRIC = 3;

  private static final int COMBINATIONS_NAMED = 4;
  private static final int WINNERS_NAMED = 4;
  private static final int READABLE_CHARACTERS = 100;

  private StudyText() {}

  public static String of(SummaryBuilder summary) {
    List<RunMeasure> all = summary.measures();
    int own = summary.sweep().kind().measures.size();
    var table = new StringBuilder(aligned(summary, all.subList(0, own)));
    for (int from = own; from < all.size(); from += FIGURES_OF_A_METRIC) {
      table
          .append('\n')
          .append(
              aligned(
                  summary, all.subList(from, Math.min(from + FIGURES_OF_A_METRIC, all.size()))));
    }
    return Stream.concat(
            Stream.of(
                whatRan(summary) + "\n",
                table + leftOut(summary, LINES_IN_A_TERMINAL),
                outcome(summary)),
            winners(summary).stream())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String aligned(SummaryBuilder summary, List<RunMeasure> measures) {
    List<List<String>> rows = table(summary, measures, LINES_IN_A_TERMINAL);
    var table = new TextTable(1 + summary.sweep().axes().size(), rows.get(0));
    rows.stream().skip(1).forEach(table::add);
    return table.toString();
  }

  /** The kind of run, the sensors and the dead. */
  static String whatRan(SummaryBuilder summary) {
    return whatRan(
        summary.sweep(), means(summary, SensorCount.SENSORS), means(summary, SensorCount.DEAD));
  }

  static String whatRan(Sweep sweep, DoubleStream sensors, DoubleStream dead) {
    String size = span(sensors);
    String deaths = span(dead);
    return "%s %s, with %s dead%s. %s each."
        .formatted(
            sweep.kind().description(),
            size + (size.equals("1") ? " sensor" : " sensors"),
            deaths,
            deaths.contains(".") ? " on average" : "",
            HumanReadable.count(sweep.trials(), "trial"));
  }

  private static DoubleStream means(SummaryBuilder summary, SensorCount count) {
    return summary.lines().stream()
        .map(SummaryBuilder.Line::counts)
        .filter(counts -> counts.containsKey(count))
        .mapToDouble(counts -> counts.getOrDefault(count, 0.0));
  }

  private static String span(DoubleStream counts) {
    var all = counts.summaryStatistics();
    return all.getCount() == 0
        ? "uncounted"
        : amount(all.getMin()) + (all.getMax() > all.getMin() ? " to " + amount(all.getMax()) : "");
  }

  private static String amount(double mean) {
    return mean == Math.rint(mean) ? HumanReadable.whole((long) mean) : HumanReadable.rounded(mean);
  }

  /** The heading, and a row for each of the first lines. */
  static List<List<String>> table(SummaryBuilder summary, List<RunMeasure> measures, int most) {
    Sweep sweep = summary.sweep();
    List<Map.Entry<String, Function<SummaryBuilder.Line, String>>> columns = new ArrayList<>();
    columns.add(Map.entry(sweep.kind().contender().key(), SummaryBuilder.Line::contender));
    if (!sweep.keys().contains(Settings.DEAD_COUNT.key())
        && means(summary, SensorCount.DEAD).distinct().count() > 1) {
      columns.add(Map.entry("dead", line -> count(line, SensorCount.DEAD)));
    }
    columns.add(Map.entry(sweep.kind().success(), line -> verdicts(line, sweep.trials())));
    for (RunMeasure measure : measures) {
      columns.add(
          Map.entry(
              summary.named(measure).label(),
              line -> line.mean(measure).map(StudyText::figure).orElse("-")));
    }
    if (summary.lines().stream().anyMatch(SummaryBuilder.Line::disconnected)) {
      columns.add(Map.entry("healthy field", StudyText::reach));
    }
    Stream<List<String>> rows =
        summary.lines().stream()
            .limit(most)
            .map(
                line ->
                    TableWriter.joined(
                        sweep.values(line.combination()),
                        columns.stream().map(column -> column.getValue().apply(line)).toList()));
    return Stream.concat(
            Stream.of(
                TableWriter.joined(sweep.keys(), columns.stream().map(Map.Entry::getKey).toList())),
            rows)
        .toList();
  }

  private static String verdicts(SummaryBuilder.Line line, int trials) {
    return Stream.of(Verdict.UNSETTLED, Verdict.WRONG, Verdict.FAILED)
        .filter(verdict -> line.count(verdict) > 0)
        .map(verdict -> ", " + counted(line.count(verdict), verdict))
        .collect(Collectors.joining("", line.count(Verdict.RIGHT) + "/" + trials, ""));
  }

  private static String reach(SummaryBuilder.Line line) {
    if (line.disconnected()) {
      return "%s: %s of %s out of reach"
          .formatted(
              DISCONNECTED, count(line, SensorCount.UNREACHABLE), count(line, SensorCount.SENSORS));
    }
    return line.counts().isEmpty() ? "-" : "connected";
  }

  private static String count(SummaryBuilder.Line line, SensorCount count) {
    return Optional.ofNullable(line.counts().get(count)).map(StudyText::amount).orElse("-");
  }

  static String leftOut(SummaryBuilder summary, int shown) {
    int more = summary.lines().size() - shown;
    return more > 0
        ? "... and " + HumanReadable.count(more, "more row") + ", which the summary's CSV holds\n"
        : "";
  }

  /** How the runs ended, and what a reader must know before trusting the means. */
  static String outcome(SummaryBuilder summary) {
    List<String> sentences = new ArrayList<>(List.of(endings(summary)));
    List<Integer> apart = combinations(summary, SummaryBuilder.Line::disconnected);
    if (!apart.isEmpty()) {
      sentences.add(
          "The healthy field is "
              + DISCONNECTED
              + where(summary.sweep(), apart)
              + ". Sensors out of reach count as silent and cost next to nothing, so those costs are not the whole field's.");
    }
    summary.measures().stream()
        .filter(summary::expects)
        .forEach(
            measure ->
                sentences.add(
                    "The %s is expected, not measured, in runs that noticed no death%s. Such a figure wins nothing."
                        .formatted(
                            measure.name(),
                            where(
                                summary.sweep(),
                                combinations(summary, line -> line.expected() > 0)))));
    return String.join("\n", sentences);
  }

  private static List<Integer> combinations(
      SummaryBuilder summary, Predicate<SummaryBuilder.Line> test) {
    return summary.lines().stream()
        .filter(test)
        .map(SummaryBuilder.Line::combination)
        .distinct()
        .toList();
  }

  private static String endings(SummaryBuilder summary) {
    String runs = HumanReadable.count(summary.rows(), "run");
    String intervals =
        summary.sweep().trials() == 1 ? "" : " Figures are means with 95% intervals.";
    if (summary.count(Verdict.RIGHT) == summary.rows()) {
      return "All " + summary.sweep().kind().success() + " in " + runs + "." + intervals;
    }
    return Stream.of(Verdict.values())
            .filter(verdict -> summary.count(verdict) > 0)
            .map(verdict -> counted(summary.count(verdict), verdict))
            .map(part -> part.replace("right", summary.sweep().kind().success()))
            .collect(Collectors.joining(", ", "Of " + runs + ": ", "."))
        + intervals
        + (summary.count(Verdict.UNSETTLED) + summary.count(Verdict.WRONG) > 0
            ? " Unsettled and wrong runs count in them."
            : "")
        + (summary.count(Verdict.FAILED) > 0 ? " A failed run has no figures." : "");
  }

  /** If there was a contest: a sentence on reliability, and one for each measure. */
  static List<String> winners(SummaryBuilder summary) {
    if (summary.sweep().contenders().size() == 1) {
      return List.of();
    } else if (summary.sweep().trials() == 1) {
      return List.of("One trial names no winner; give more --trials.");
    }
    List<String> sentences = new ArrayList<>();
    barred(summary, SummaryBuilder.Standing.LESS_RELIABLE)
        .ifPresent(
            who ->
                sentences.add(
                    "Right significantly less often than a rival, and so unable to win on cost: "
                        + who
                        + "."));
    barred(summary, SummaryBuilder.Standing.NEVER_RIGHT)
        .ifPresent(who -> sentences.add("Never right, and so unable to win on cost: " + who + "."));
    if (sentences.isEmpty() && summary.count(Verdict.RIGHT) < summary.rows()) {
      sentences.add(
          "None was right significantly less often than a rival, so all compete on cost.");
    }
    summary.measures().stream()
        .filter(measure -> measure.origin() == RunMeasure.Origin.KIND)
        .forEach(measure -> sentences.add(winners(summary, measure)));
    return sentences;
  }

  /** Who has a standing, and where. */
  private static Optional<String> barred(SummaryBuilder summary, SummaryBuilder.Standing standing) {
    List<String> each = new ArrayList<>();
    for (String name : summary.sweep().contenders()) {
      List<Integer> at =
          combinations(
              summary, line -> line.standing() == standing && line.contender().equals(name));
      if (!at.isEmpty()) {
        each.add(name + where(summary.sweep(), at));
      }
    }
    return each.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", each));
  }

  /** Says who won where or, if that is too much to read, who won most often. */
  private static String winners(SummaryBuilder summary, RunMeasure measure) {
    Sweep sweep = summary.sweep();
    Map<List<String>, List<Integer>> wins =
        IntStream.range(0, sweep.combinations())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> summary.winners(i, measure), LinkedHashMap::new, Collectors.toList()));
    String where =
        wins.entrySet().stream()
            .map(win -> names(win.getKey()) + where(sweep, win.getValue()))
            .collect(Collectors.joining("; "));
    String name = measure.name();
    if (wins.size() == 1 || where.length() <= READABLE_CHARACTERS) {
      return "Best on " + name + ": " + where + ".";
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    wins.forEach(
        (winners, at) -> winners.forEach(winner -> counts.merge(winner, at.size(), Integer::sum)));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(WINNERS_NAMED)
        .map(count -> count.getKey() + " in " + count.getValue())
        .collect(
            Collectors.joining(
                ", ",
                "Most often best or tied on " + name + ": ",
                " of " + sweep.combinations() + " combinations."));
  }

  private static String names(List<String> winners) {
    int last = winners.size() - 1;
    return switch (winners.size()) {
      case 0 -> "none";
      case 1 -> winners.get(0);
      default -> String.join(", ", winners.subList(0, last)) + " and " + winners.get(last) + " tie";
    };
  }

  private static String where(Sweep sweep, List<Integer> combinations) {
    if (combinations.size() == sweep.combinations()) {
      return combinations.size() == 1 ? "" : " throughout";
    } else if (combinations.size() > COMBINATIONS_NAMED) {
      return String.format(
          Locale.ROOT, " in %,d of %,d combinations", combinations.size(), sweep.combinations());
    }
    return combinations.stream()
        .map(i -> String.join(" ", sweep.assignments(i)))
        .collect(Collectors.joining(", ", " at ", ""));
  }

  private static String counted(int count, Verdict verdict) {
    return String.format(Locale.ROOT, "%,d %s", count, verdict.name().toLowerCase(Locale.ROOT));
  }

  /** Three digits of the mean, and as many decimals of its interval. */
  private static String figure(SampleStatistics figures) {
    if (HumanReadable.needsExponent(figures.mean())) {
      return HumanReadable.rounded(figures.mean())
          + (figures.ci95() == null ? "" : " ± " + HumanReadable.rounded(figures.margin()));
    }
    return figures.format(figures.decimals());
  }
}
