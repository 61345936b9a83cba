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
import org.rollcall.study.sweep.RunRow.Verdict;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.text.HumanReadable;

/** A study in words: a short table, and which algorithm won on what. */
public final class StudyText {
  private static final int LINES_IN_A_TERMINAL = 48;
  private static final int COMBINATIONS_NAMED = 4;
  private static final int WINNERS_NAMED = 4;
  private static final int READABLE_CHARACTERS = 100;

  private StudyText() {}

  public static String of(SummaryBuilder tally) {
    var table = new TextTable(1 + tally.sweep().axes().size(), heading(tally.sweep()));
    tally.lines().stream()
        .limit(LINES_IN_A_TERMINAL)
        .forEach(line -> table.add(cells(tally.sweep(), line)));
    return Stream.concat(
            Stream.of(table + leftOut(tally, LINES_IN_A_TERMINAL), outcome(tally)),
            winners(tally).stream())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static List<String> heading(Sweep sweep) {
    List<String> heading = new ArrayList<>(sweep.keys());
    heading.addAll(List.of("algorithm", "right"));
    sweep.kind().quantities().forEach(quantity -> heading.add(quantity.label()));
    return heading;
  }

  static List<String> cells(Sweep sweep, SummaryBuilder.Line line) {
    List<String> cells = new ArrayList<>(sweep.values(line.combination()));
    cells.add(line.algorithm());
    String others =
        Stream.of(Verdict.UNSETTLED, Verdict.WRONG, Verdict.FAILED)
            .filter(verdict -> line.count(verdict) > 0)
            .map(verdict -> ", " + counted(line.count(verdict), verdict))
            .collect(Collectors.joining());
    cells.add(line.count(Verdict.RIGHT) + "/" + sweep.trials() + others);
    line.means().forEach(mean -> cells.add(mean.map(StudyText::figure).orElse("-")));
    return cells;
  }

  static String leftOut(SummaryBuilder tally, int shown) {
    int more = tally.lines().size() - shown;
    return more > 0
        ? "... and " + HumanReadable.count(more, "more row") + ", which the summary's CSV holds\n"
        : "";
  }

  /** How the runs ended, and what the means are of. */
  static String outcome(SummaryBuilder tally) {
    String runs = HumanReadable.count(tally.rows(), "run");
    String intervals = tally.sweep().trials() == 1 ? "" : " Figures are means with 95% intervals.";
    if (tally.count(Verdict.RIGHT) == tally.rows()) {
      return "All right in " + runs + "." + intervals;
    }
    return Stream.of(Verdict.values())
            .filter(verdict -> tally.count(verdict) > 0)
            .map(verdict -> counted(tally.count(verdict), verdict))
            .collect(Collectors.joining(", ", "Of " + runs + ": ", "."))
        + intervals
        + (tally.count(Verdict.UNSETTLED) + tally.count(Verdict.WRONG) > 0
            ? " Unsettled and wrong runs count in them."
            : "")
        + (tally.count(Verdict.FAILED) > 0 ? " A failed run has no figures." : "")
        + (tally.sweep().algorithms().size() > 1
            ? "\nOnly the algorithms that were right most often can win."
            : "");
  }

  /** A sentence for each quantity, if there was a contest. */
  static List<String> winners(SummaryBuilder tally) {
    int quantities =
        tally.sweep().algorithms().size() == 1 ? 0 : tally.sweep().kind().quantities().size();
    return IntStream.range(0, quantities).mapToObj(quantity -> winners(tally, quantity)).toList();
  }

  /** Says who won where or, if that is too much to read, who won most often. */
  private static String winners(SummaryBuilder tally, int quantity) {
    Sweep sweep = tally.sweep();
    Map<List<String>, List<Integer>> wins =
        IntStream.range(0, sweep.combinations())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> tally.winners(i, quantity), LinkedHashMap::new, Collectors.toList()));
    String where =
        wins.entrySet().stream()
            .map(win -> names(win.getKey()) + where(sweep, win.getValue()))
            .collect(Collectors.joining("; "));
    String name = sweep.kind().quantities().get(quantity).name();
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
  private static String figure(SampleStatistics summary) {
    return summary.format(
        summary.mean() == 0
            ? 0
            : (int) Math.max(0, 2 - Math.floor(Math.log10(Math.abs(summary.mean())))));
  }
}
