package org.rollcall.study.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.compare.Comparison.Row;

/** Bars of mean search rounds: one panel, with its own scale, for each size of problem. */
public final class Charts {
  private static final int BAR_CHARACTERS = 48;

  private static final int WIDTH_PIXELS = 760;
  private static final int LINE_PIXELS = 24;
  private static final int BAR_LEFT_PIXELS = 170;
  private static final int BAR_PIXELS = 440;

  private Charts() {}

  public static String text(List<Row> rows) {
    var text = new StringBuilder();
    for (var panel : panels(rows).entrySet()) {
      var table = new TextTable(2, List.of("", ""));
      double scale = BAR_CHARACTERS / longest(panel.getValue());
      for (Row row : panel.getValue()) {
        double mean = row.searchRounds().mean();
        String bar = "█".repeat((int) Math.max(1, Math.round(mean * scale)));
        table.add(
            List.of(
                "  " + row.workload().algorithm().name(),
                String.format(Locale.ROOT, "%s %.1f", bar, mean)));
      }
      text.append('\n').append(panel.getKey()).append(table); // Its empty heading ends the line.
    }
    return text.toString();
  }

  public static String svg(List<Row> rows) {
    var body = new StringBuilder();
    int y = 0;
    for (var panel : panels(rows).entrySet()) {
      y += LINE_PIXELS * 3 / 2;
      body.append(
          String.format(
              Locale.ROOT,
              "<text x=\"16\" y=\"%d\" font-weight=\"bold\">%s</text>\n",
              y,
              panel.getKey()));
      double scale = BAR_PIXELS / longest(panel.getValue());
      for (Row row : panel.getValue()) {
        y += LINE_PIXELS;
        body.append(bar(row, y, scale));
      }
    }
    return String.format(
        Locale.ROOT,
        """
      <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
      font-family="sans-serif" font-size="13" fill="#1f2933">
      <title>Mean search rounds, with 95%% intervals</title>
      <rect width="100%%" height="100%%" fill="white"/>
      %3$s</svg>
      """,
        WIDTH_PIXELS,
        y + LINE_PIXELS,
        body);
  }

  private static String bar(Row row, int y, double scale) {
    Summary rounds = row.searchRounds();
    return String.format(
        Locale.ROOT,
        """
      <g transform="translate(%d %d)">
        <text x="-8" text-anchor="end">%s</text>
        <rect y="-13" width="%.1f" height="17" fill="#5b9bd5"/>
        <path d="M%5$.1f -9v9m0 -4.5H%6$.1fm0 -4.5v9" fill="none" stroke="#1f2933"/>
        <text x="%6$.1f" dx="8">%7$s</text>
      </g>
      """,
        BAR_LEFT_PIXELS,
        y,
        StringEscapeUtils.escapeXml10(row.workload().algorithm().name()),
        rounds.mean() * scale,
        Math.max(0, rounds.mean() - rounds.margin()) * scale,
        (rounds.mean() + rounds.margin()) * scale,
        rounds.format(1));
  }

  private static Map<String, List<Row>> panels(List<Row> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(Charts::title, LinkedHashMap::new, Collectors.toList()));
  }

  private static String title(Row row) {
    Workload workload = row.workload();
    return "Search rounds with " + workload.dead() + " of " + workload.sensors() + " sensors dead";
  }

  private static double longest(List<Row> panel) {
    return panel.stream()
        .map(Row::searchRounds)
        .mapToDouble(rounds -> rounds.mean() + rounds.margin())
        .reduce(1, Math::max);
  }
}
