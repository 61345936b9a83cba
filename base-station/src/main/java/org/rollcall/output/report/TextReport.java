package org.rollcall.output.report;

import java.util.List;
import java.util.Locale;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.wording.Figures;

/** A report as a few lines for a terminal. */
public final class TextReport {

  private TextReport() {}

  public static String of(Report report) {
    var text = new StringBuilder(headline(report)).append("\n\n");
    if (!report.silent().isEmpty()) {
      row(text, "Likely dead", list(report.likelyDead(), report));
      row(
          text,
          "Shadowed",
          list(report.shadowed(), report)
              + (report.shadowed().isEmpty() ? "" : " (perhaps only cut off)"));
    }
    Report.RoundCounts rounds = report.rounds();
    Report.Radio radio = report.radio();
    row(
        text,
        "Rounds",
        rounds.total()
            + " with "
            + report.algorithm()
            + " ("
            + rounds.estimate()
            + " estimate, "
            + rounds.search()
            + " search, "
            + rounds.overhead()
            + " overhead)"
            + (report.finishedBy().equals(Report.BY_REPAIR)
                ? "; the repair finished the job"
                : ""));
    row(
        text,
        "Radio",
        radio.model()
            + ": "
            + Figures.count(radio.frames(), "frame")
            + ", "
            + Figures.count(radio.bytes(), "byte")
            + ", "
            + Figures.brief(radio.seconds())
            + " s, up to "
            + Figures.count(radio.maxDepth(), "hop")
            + (radio.collisions() == 0
                ? ""
                : ", " + Figures.count(radio.collisions(), "collision")));
    row(
        text,
        "Energy",
        Figures.joules(radio.joules())
            + " in all, "
            + Figures.joules(radio.busiestSensorJoules())
            + " at the busiest sensor");
    Report.JoulesBy by = radio.joulesBy();
    if (by.listening() > 0) {
      row(
          text,
          "",
          Figures.joules(by.listening())
              + " listening, "
              + Figures.joules(by.receiving())
              + " receiving, "
              + Figures.joules(by.sending())
              + " sending");
    }
    row(text, "Referee", verdict(report));
    report.warnings().forEach(warning -> row(text, "Warning", warning));
    if (Math.max(report.likelyDead().size(), report.shadowed().size()) > Figures.IDS_IN_A_REPORT) {
      text.append("\n--json and --out DIR list every ID.\n");
    }
    return text.toString();
  }

  /** The answer in a sentence. */
  public static String headline(Report report) {
    String sensors = Figures.count(report.sensors(), "sensor");
    if (!report.confirmed()) {
      return "Unsettled, with "
          + Figures.count(report.silent().size(), "suspect")
          + " among "
          + sensors
          + ": "
          + report.reason()
          + ".";
    }
    return report.silent().isEmpty()
        ? "Confirmed: none of " + sensors + " is silent."
        : String.format(
            Locale.ROOT,
            "Confirmed: %,d of %s %s silent.",
            report.silent().size(),
            sensors,
            report.silent().size() == 1 ? "is" : "are");
  }

  /** What the referee says. */
  public static String verdict(Report report) {
    Report.Truth truth = report.truth();
    String facts = truth.dead().size() + " dead, " + truth.cutOff().size() + " alive but cut off";
    return report.exact()
        ? "exactly right (" + facts + ")"
        : "missed "
            + list(truth.missed(), report)
            + "; falsely accused "
            + list(truth.falselyAccused(), report)
            + " ("
            + facts
            + ")";
  }

  private static String list(List<String> ids, Report report) {
    return ids.isEmpty()
        ? "none"
        : Figures.ids(Figures.named(ids, report.names()), Figures.IDS_IN_A_REPORT);
  }

  /** Adds a labelled line, aligned as in every text report. */
  public static void row(StringBuilder text, String label, String value) {
    text.append(String.format(Locale.ROOT, "  %-12s %s\n", label, value));
  }
}
