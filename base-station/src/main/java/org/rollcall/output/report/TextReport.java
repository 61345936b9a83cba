package org.rollcall.output.report;

import static org.rollcall.text.HumanReadable.count;
import static org.rollcall.text.HumanReadable.joules;

import java.util.List;
import java.util.Locale;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.station.StationResult;
import org.rollcall.text.HumanReadable;

/** A report as a few lines for a terminal. */
public final class TextReport {

  private TextReport() {}

  public static String of(DiagnosisReport report) {
    var text = new StringBuilder(headline(report)).append("\n\n");
    if (!report.silent().isEmpty()) {
      row(text, "Likely dead", list(report.likelyDead(), report));
      String caveat = report.shadowed().isEmpty() ? "" : " (perhaps only cut off)";
      row(text, "Shadowed", list(report.shadowed(), report) + caveat);
    }
    if (report.evidence() != null) {
      row(text, "Evidence", evidence(report.evidence()));
    }
    DiagnosisReport.RoundCounts rounds = report.rounds();
    String repair =
        report.finishedBy().equals(DiagnosisReport.BY_REPAIR)
            ? "; the repair finished the job"
            : "";
    row(
        text,
        "Rounds",
        "%s with %s (%s)%s"
            .formatted(rounds.total(), report.algorithm(), byPurpose(rounds), repair));
    DiagnosisReport.Radio radio = report.radio();
    row(text, "Radio", traffic(radio));
    energy(text, radio);
    row(text, "Referee", verdict(report));
    report.warnings().forEach(warning -> row(text, "Warning", warning));
    if (Math.max(report.likelyDead().size(), report.shadowed().size())
        > HumanReadable.IDS_IN_A_REPORT) {
      text.append("\n--json and --out DIR list every ID.\n");
    }
    return text.toString();
  }

  static void energy(StringBuilder text, DiagnosisReport.Radio radio) {
    String busiest = joules(radio.busiestSensorJoules());
    row(text, "Energy", joules(radio.joules()) + " in all, " + busiest + " at the busiest sensor");
    DiagnosisReport.JoulesBy by = radio.joulesBy();
    if (by.listening() > 0) {
      row(
          text,
          "",
          "%s listening, %s receiving, %s sending"
              .formatted(joules(by.listening()), joules(by.receiving()), joules(by.sending())));
    }
  }

  /** The least that any newly accused sensor has missed. */
  public static String evidence(StationResult.Evidence evidence) {
    String calls =
        evidence.calls() == 0
            ? ""
            : ", and %s to each within reach".formatted(count(evidence.calls(), "call"));
    return "silent for %s, through %s%s"
        .formatted(
            HumanReadable.time(evidence.silentSeconds()), count(evidence.rounds(), "round"), calls);
  }

  public static String byPurpose(DiagnosisReport.RoundCounts rounds) {
    return "%s estimate, %s search, %s overhead"
        .formatted(rounds.estimate(), rounds.search(), rounds.overhead());
  }

  private static String traffic(DiagnosisReport.Radio radio) {
    return "%s: %s, %s, %s s, up to %s%s"
        .formatted(
            radio.model(),
            count(radio.frames(), "frame"),
            count(radio.bytes(), "byte"),
            HumanReadable.rounded(radio.seconds()),
            count(radio.maxDepth(), "hop"),
            radio.collisions() == 0 ? "" : ", " + count(radio.collisions(), "collision"));
  }

  /** The answer in a sentence. */
  public static String headline(DiagnosisReport report) {
    String sensors = count(report.sensors(), "sensor");
    int silent = report.silent().size();
    if (!report.confirmed()) {
      return "Unsettled, with %s among %s: %s."
          .formatted(count(silent, "suspect"), sensors, report.reason());
    }
    String many = silent == 0 ? "none" : HumanReadable.whole(silent);
    return "Confirmed: %s of %s %s silent.".formatted(many, sensors, silent <= 1 ? "is" : "are");
  }

  /** What the referee says. */
  public static String verdict(DiagnosisReport report) {
    DiagnosisReport.Truth truth = report.truth();
    String facts = truth.dead().size() + " dead, " + truth.cutOff().size() + " alive but cut off";
    return report.exact()
        ? "exactly right (" + facts + ")"
        : "missed %s; falsely accused %s (%s)"
            .formatted(list(truth.missed(), report), list(truth.falselyAccused(), report), facts);
  }

  private static String list(List<String> ids, DiagnosisReport report) {
    return ids.isEmpty()
        ? "none"
        : HumanReadable.ids(
            HumanReadable.named(ids, report.names()), HumanReadable.IDS_IN_A_REPORT);
  }

  /** Adds a labelled line, aligned as in every text report. */
  public static void row(StringBuilder text, String label, String value) {
    text.append(String.format(Locale.ROOT, "  %-12s %s\n", label, value));
  }
}
