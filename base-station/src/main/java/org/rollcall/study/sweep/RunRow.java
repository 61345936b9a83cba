package org.rollcall.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.output.table.TableWriter;

/**
 * What one run came to, as the cells of {@link RunKind#columns}. Being text, it is the same whether
 * it was just made, sent by a worker or read back from a file.
 */
public record RunRow(List<String> cells) {
  private static final String FAILED = "failed";

  /** How a run ended. A wrong one claimed an answer that the referee rejects. */
  public enum Verdict {
    RIGHT,
    UNSETTLED,
    WRONG,
    FAILED
  }

  /** A figure that is not finite stands for none, and its cell stays empty. */
  public static RunRow of(String status, boolean right, String remark, double... figures) {
    List<String> cells = new ArrayList<>(List.of(status, Boolean.toString(right), remark));
    Arrays.stream(figures).forEach(figure -> cells.add(TableWriter.plain(figure)));
    return new RunRow(cells);
  }

  /** This row, and then some counts. The cell of one that is not known stays empty. */
  public RunRow with(List<SensorCount> counts, Map<SensorCount, Integer> known) {
    return new RunRow(
        TableWriter.joined(
            cells, counts.stream().map(count -> Objects.toString(known.get(count), "")).toList()));
  }

  /** This row, and last a cell of KEY=FIGURE for each measure that only a run can name. */
  public RunRow naming(Map<String, String> figures) {
    return new RunRow(
        TableWriter.joined(cells, figures.entrySet().stream().map(Map.Entry::toString).toList()));
  }

  /** What it was given by {@link #naming}. */
  public Map<String, String> named() {
    Map<String, String> figures = new LinkedHashMap<>();
    for (String cell : cells) {
      int sign = cell.indexOf('=');
      if (sign >= 0) {
        figures.put(cell.substring(0, sign), cell.substring(sign + 1));
      }
    }
    return figures;
  }

  /** A run that ended in an error. */
  public static RunRow failed(RunKind kind) {
    return of(FAILED, false, "", kind.measures.stream().mapToDouble(none -> Double.NaN).toArray())
        .with(kind.counts, Map.of());
  }

  public Verdict verdict() {
    return switch (cells.get(0)) {
      case FAILED -> Verdict.FAILED;
      case DiagnosisReport.UNSETTLED -> Verdict.UNSETTLED;
      default -> Boolean.parseBoolean(cells.get(1)) ? Verdict.RIGHT : Verdict.WRONG;
    };
  }

  String remark() {
    return cells.get(2);
  }

  /** One of its numbers, which are its kind's measures and then its counts, or NaN for none. */
  public double figure(int index) {
    return number(cells.get(3 + index));
  }

  static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
