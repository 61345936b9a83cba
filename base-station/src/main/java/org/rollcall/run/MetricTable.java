package org.rollcall.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;

/** Each node's last value of each metric. */
public final class MetricTable {
  /** Each name is a column for every node, so a name with a counter in it would fill the memory. */
  static final int MAX_NAMES = 256;

  private final int addresses;
  private final SortedMap<String, double[]> columns = new TreeMap<>();

  MetricTable(int lastAddress) {
    this.addresses = lastAddress + 1;
  }

  /** False if the name is one too many. */
  boolean put(int address, String name, double value) {
    double[] column = columns.get(name);
    if (column == null) {
      if (columns.size() == MAX_NAMES) {
        return false;
      }
      column = new double[addresses];
      Arrays.fill(column, Double.NaN);
      columns.put(name, column);
    }
    column[address] = value;
    return true;
  }

  /** By name and then by address, with NaN where a node has recorded nothing. */
  public SortedMap<String, double[]> columns() {
    return Collections.unmodifiableSortedMap(columns);
  }

  public DoubleSummaryStatistics statistics(String name) {
    return Arrays.stream(columns.getOrDefault(name, new double[0]))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  public SortedMap<String, FirmwareReport.Metric> summary() {
    SortedMap<String, FirmwareReport.Metric> summary = new TreeMap<>();
    for (String name : columns.keySet()) {
      DoubleSummaryStatistics all = statistics(name);
      if (all.getCount() > 0) {
        summary.put(
            name,
            new FirmwareReport.Metric(
                all.getCount(), all.getAverage(), all.getMin(), all.getMax()));
      }
    }
    return summary;
  }
}
