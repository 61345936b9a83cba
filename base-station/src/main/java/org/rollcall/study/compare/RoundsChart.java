package org.rollcall.study.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.rollcall.output.chart.Chart;
import org.rollcall.study.compare.Comparison.Row;
import org.rollcall.text.HumanReadable;

/** Mean search rounds by the number of dead, or by the roster's size, or else by algorithm. */
public final class RoundsChart {
  private RoundsChart() {}

  public static Chart of(List<Row> rows) {
    List<String> algorithms =
        List.copyOf(by(rows, workload -> workload.algorithm().name()).keySet());
    int sizes = by(rows, Workload::sensors).size();
    Function<Workload, String> roster =
        workload -> HumanReadable.count(workload.sensors(), "sensor");
    if (by(rows, workload -> List.of(workload.sensors(), workload.dead())).size() > sizes) {
      return chart(rows, "dead sensors", List.of(), Workload::dead, roster);
    } else if (sizes > 1) {
      String dead =
          HumanReadable.ids(
              by(rows, workload -> Integer.toString(workload.dead())).keySet().stream().toList(),
              HumanReadable.IDS_IN_A_LINE);
      return chart(rows, "sensors", List.of(), Workload::sensors, workload -> dead + " dead");
    }
    return chart(
        rows,
        "algorithm",
        algorithms,
        workload -> algorithms.indexOf(workload.algorithm().name()),
        workload -> workload.dead() + " dead among " + roster.apply(workload));
  }

  private static Chart chart(
      List<Row> rows,
      String across,
      List<String> categories,
      ToIntFunction<Workload> x,
      Function<Workload, String> panel) {
    List<Chart.Panel> panels =
        by(rows, panel).entrySet().stream()
            .map(group -> new Chart.Panel(group.getKey(), series(group.getValue(), x)))
            .toList();
    return new Chart(
        "Search rounds by " + across,
        across,
        "search rounds",
        categories,
        panels,
        Chart.note(rows.get(0).trials(), rows.stream().anyMatch(row -> row.wrong() > 0)));
  }

  private static List<Chart.Series> series(List<Row> rows, ToIntFunction<Workload> x) {
    Function<Row, Chart.Dot> dot =
        row ->
            new Chart.Dot(
                x.applyAsInt(row.workload()),
                row.searchRounds().mean(),
                row.searchRounds().margin(),
                row.wrong() > 0);
    return by(rows, workload -> workload.algorithm().name()).entrySet().stream()
        .map(
            group ->
                new Chart.Series(
                    group.getKey(),
                    group.getValue().stream()
                        .map(dot)
                        .sorted(Comparator.comparingDouble(Chart.Dot::x))
                        .toList()))
        .toList();
  }

  private static <K> Map<K, List<Row>> by(List<Row> rows, Function<Workload, K> key) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                key.compose(Row::workload), LinkedHashMap::new, Collectors.toList()));
  }
}
