package org.rollcall.output.report;

import static org.rollcall.text.HumanReadable.count;
import static org.rollcall.text.HumanReadable.joules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.SilenceCause;
import org.rollcall.diagnosis.station.StationResult;
import org.rollcall.text.HumanReadable;

/** A report as a few lines for a terminal. */
public final class TextReport {

  private static final int MAX_CAUSES = 4;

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
    causes(report).forEach(cause -> row(text, "", cause));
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
    int jammed =
        report.causes().stream()
            .filter(cause -> cause.cause() == SilenceCause.Kind.JAMMED)
            .mapToInt(cause -> cause.sensors().size())
            .sum();
    String facts =
        "%s dead, %s%s alive but cut off"
            .formatted(
                truth.dead().size(),
                jammed == 0 ? "" : jammed + " alive but jammed, ",
                truth.cutOff().size() - jammed);
    return report.exact()
        ? "exactly right (" + facts + ")"
        : "missed %s; falsely accused %s (%s)"
            .formatted(list(truth.missed(), report), list(truth.falselyAccused(), report), facts);
  }

  /** What befell the likely dead and the missed during the run, a line for each cause. */
  private static List<String> causes(DiagnosisReport report) {
    Set<String> notable = new HashSet<>(report.likelyDead());
    notable.addAll(report.truth().missed());
    Map<String, List<String>> causes = new LinkedHashMap<>();
    report.causes().stream()
        .filter(cause -> cause.cause() != SilenceCause.Kind.DEAD_FROM_START)
        // That one of the likely dead is alive matters most.
        .sorted(Comparator.comparing(cause -> cause.cause().isDeath()))
        .forEach(
            cause ->
                cause.sensors().stream()
                    .filter(notable::contains)
                    .forEach(
                        id ->
                            causes
                                .computeIfAbsent(cause(cause, report), first -> new ArrayList<>())
                                .add(HumanReadable.named(id, report.names()))));
    Stream<String> lines =
        causes.entrySet().stream()
            .limit(MAX_CAUSES)
            .map(
                cause ->
                    HumanReadable.ids(cause.getValue(), HumanReadable.IDS_IN_A_LINE)
                        + ": "
                        + cause.getKey());
    int more = causes.size() - MAX_CAUSES;
    return Stream.concat(
            lines,
            more > 0
                ? Stream.of("and " + count(more, "more cause") + ", which --json lists")
                : Stream.empty())
        .toList();
  }

  /** A cause in a few words, such as "killed at 2 s". */
  public static String cause(SilenceCause cause, DiagnosisReport report) {
    String time = HumanReadable.time(Objects.requireNonNullElse(cause.seconds(), 0.0));
    return switch (cause.cause()) {
      case DEAD_FROM_START -> "dead from the start";
      case KILLED -> "killed at " + time;
      case BATTERY_EMPTY -> "battery empty at " + time;
      case JAMMED -> "alive, but jammed since " + time;
      case STATION_JAMMED -> "alive, but the station has been jammed since " + time;
      case CUT_OFF ->
          "alive, but cut off behind "
              + list(List.of(Objects.requireNonNull(cause.behind())), report);
      case OUT_OF_REACH -> "alive, but with no path to the station";
    };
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
