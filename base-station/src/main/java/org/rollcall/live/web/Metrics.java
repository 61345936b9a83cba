package org.rollcall.live.web;

import org.rollcall.diagnosis.result.Report;
import org.rollcall.live.server.Diagnoses;
import org.rollcall.live.server.Session;
import org.rollcall.live.server.Status;

/** A session's figures in Prometheus's text format. No label holds text from a user. */
final class Metrics {
  private final StringBuilder text = new StringBuilder();

  private Metrics() {}

  static String of(Session session) {
    Status status = session.status();
    Diagnoses.Totals totals = session.diagnoses().totals();
    var metrics = new Metrics();
    metrics.single("sensors", "Sensors on the roster.", status.sensors());
    metrics.single("dead_sensors", "Sensors that are dead in truth.", status.dead());
    session.diagnoses().latest().map(Diagnoses.Result::report).ifPresent(metrics::latest);
    metrics.single("diagnoses_total", "Diagnoses that have ended.", totals.diagnoses());
    metrics.single("rounds_total", "Their rounds.", totals.rounds());
    metrics.single("radio_frames_total", "Their radio frames.", totals.frames());
    metrics.single("radio_joules_total", "Their radio energy.", totals.joules());
    metrics.single("workers", "Worker JVMs in the cluster.", status.members().size() - 1);
    metrics.describe(
        "member_sensors", "Sensors in each member's regions. Member 0 is the station.");
    status
        .members()
        .forEach(
            member ->
                metrics.sample(
                    "member_sensors{member=\"" + member.number() + "\"}", member.sensors()));
    return metrics.text.toString();
  }

  private void latest(Report report) {
    single("silent_sensors", "Silent sensors in the latest report.", report.silent().size());
    single(
        "confirmed",
        "1 if the latest report is confirmed, 0 if unsettled.",
        report.confirmed() ? 1 : 0);
    single(
        "diagnosis_duration_seconds",
        "The real time that the latest report took.",
        report.run().diagnoseSeconds());
  }

  private void single(String name, String help, Number value) {
    describe(name, help);
    sample(name, value);
  }

  private void describe(String name, String help) {
    text.append("# HELP rollcall_" + name + " " + help + "\n");
    text.append("# TYPE rollcall_" + name + (name.endsWith("_total") ? " counter\n" : " gauge\n"));
  }

  private void sample(String series, Number value) {
    text.append("rollcall_" + series + " " + value + "\n");
  }
}
