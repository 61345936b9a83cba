package org.rollcall.study.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.output.table.TextTable;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow.Verdict;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.text.HumanReadable;

/** A study in words: a short table, and which contender won on what. */
public final class StudyText {
  private static final int LINES_IN_A_TERMINAL = 48;
  private static final int COMBINATIONS_NAMED = 4;
  private static final int WINNERS_NAMED = 4;
  private static final int READABLE_CHARACTERS = 100;

  private StudyText() {}

  public static String of(SummaryBuilder summary) {
    var table = new TextTable(1 + summary.sweep().axes().size(), heading(summary));
    summary.lines().stream()
        .limit(LINES_IN_A_TERMINAL)
        .forEach(line -> table.add(cells(summary, line)));
    return Stream.concat(
            Stream.of(table + leftOut(summary, LINES_IN_A_TERMINAL), outcome(summary)),
            winners(summary).stream())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static List<String> heading(SummaryBuilder summary) {
    Sweep sweep = summary.sweep();
    List<String> heading = new ArrayList<>(sweep.keys());
    heading.addAll(List.of(sweep.kind().contender().key(), "right"));
    summary.measures().forEach(measure -> heading.add(measure.label()));
    return heading;
  }

  static List<String> cells(SummaryBuilder summary, SummaryBuilder.Line line) {
    Sweep sweep = summary.sweep();
    List<String> cells = new ArrayList<>(sweep.values(line.combination()));
    cells.add(line.contender());
    String others =
        Stream.of(Verdict.UNSETTLED, Verdict.WRONG, Verdict.FAILED)
            .filter(verdict -> line.count(verdict) > 0)
            .map(verdict -> ", " + counted(line.count(verdict), verdict))
            .collect(Collectors.joining());
    cells.add(line.count(Verdict.RIGHT) + "/" + sweep.trials() + others);
    summary.measures().forEach(one -> cells.add(line.mean(one).map(StudyText::figure).orElse("-")));
    return cells;
  }

  static String leftOut(SummaryBuilder summary, int shown) {
    int more = summary.lines().size() - shown;
    return more > 0
        ? "... and " + HumanReadable.count(more, "more row") + ", which the summary's CSV holds\n"
        : "";
  }

  /** How the runs ended, and what the means are of. */
  static String outcome(SummaryBuilder summary) {
    String runs = HumanReadable.count(summary.rows(), "run");
    String intervals =
        summary.sweep().trials() == 1 ? "" : " Figures are means with 95% intervals.";
    if (summary.count(Verdict.RIGHT) == summary.rows()) {
      return "All right in " + runs + "." + intervals;
    }
    return Stream.of(Verdict.values())
            .filter(verdict -> summary.count(verdict) > 0)
            .map(verdict -> counted(summary.count(verdict), verdict))
            .collect(Collectors.joining(", ", "Of " + runs + ": ", "."))
        + intervals
        + (summary.count(Verdict.UNSETTLED) + summary.count(Verdict.WRONG) > 0
            ? " Unsettled and wrong runs count in them."
            : "")
        + (summary.count(Verdict.FAILED) > 0 ? " A failed run has no figures." : "")
        + (summary.sweep().contenders().size() > 1
            ? "\nOnly the "
                + summary.sweep().kind().contender()
                + "s that were right most often can win."
            : "");
  }

  /** A sentence for each measure, if there was a contest. */
  static List<String> winners(SummaryBuilder summary) {
    return summary.sweep().contenders().size() == 1
        ? List.of()
        : summary.measures().stream().map(measure -> winners(summary, measure)).toList();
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
    double size = Math.abs(figures.mean());
    return figures.format(size == 0 ? 0 : (int) Math.max(0, 2 - Math.floor(Math.log10(size))));
  }
}
