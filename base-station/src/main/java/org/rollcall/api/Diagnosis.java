package org.rollcall.api;

import java.util.List;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.report.TextReport;

/** What a diagnosis found and what it cost. IDs are in the order of the roster. */
public final class Diagnosis {
  private final DiagnosisReport report;

  Diagnosis(DiagnosisReport report) {
    this.report = report;
  }

  /** Whether the list was checked against who answered. If not, it holds suspects only. */
  public boolean confirmed() {
    return report.confirmed();
  }

  /** The sensors that did not answer. */
  public List<String> silent() {
    return report.silent();
  }

  /** The silent sensors that had a way to be heard. */
  public List<String> likelyDead() {
    return report.likelyDead();
  }

  /** The silent sensors that may only be cut off. */
  public List<String> shadowed() {
    return report.shadowed();
  }

  /** All rounds, overhead included. */
  public int rounds() {
    return report.rounds().total();
  }

  /** The algorithm's own tests, which compare with the paper's figures. */
  public int searchRounds() {
    return report.rounds().search();
  }

  /** The emulated time. */
  public double seconds() {
    return report.radio().seconds();
  }

  /** What all the sensors' radios spent. */
  public double joules() {
    return report.radio().joules();
  }

  /** The whole report, as {@code diagnose --json} prints it. */
  public String json() {
    return JsonOutput.pretty(report);
  }

  /** The report as {@code diagnose} prints it. */
  @Override
  public String toString() {
    return TextReport.of(report);
  }
}
