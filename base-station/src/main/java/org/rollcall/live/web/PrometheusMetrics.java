package org.rollcall.live.web;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Objects;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.live.server.ClusterStatus;
import org.rollcall.live.server.DiagnosisQueue;
import org.rollcall.live.server.LiveSession;
import org.rollcall.live.server.WatchState;

/** A session's figures and its JVM's, in Prometheus's text format. */
final class PrometheusMetrics {
  /** A large field that falls silent must not swamp whoever scrapes it. */
  private static final int MAX_ALARM_SERIES = 10_000;

  private static final PrometheusMeterRegistry JVM =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  static {
    List.of(
            new JvmMemoryMetrics(),
            new JvmGcMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new FileDescriptorMetrics(),
            new UptimeMetrics())
        .forEach(meters -> meters.bindTo(JVM));
  }

  /** New for each scrape, so that its figures are of one moment and lost workers drop out. */
  private final PrometheusMeterRegistry now = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  private PrometheusMetrics(ClusterStatus status, DiagnosisQueue.Totals totals) {
    gauge("sensors", "Sensors on the roster.", status.sensors());
    gauge("dead.sensors", "Sensors that are dead in truth.", status.dead());
    gauge("workers", "Worker JVMs in the cluster.", status.members().size() - 1);
    for (var member : status.members()) {
      gauge(
          "member.sensors",
          "Sensors in each member's regions. Member 0 is the station.",
          member.sensors(),
          "member",
          Integer.toString(member.number()));
    }
    counter("diagnoses", "Diagnoses that have ended.", totals.diagnoses());
    counter("rounds", "Their rounds.", totals.rounds());
    counter("radio.frames", "Their radio frames.", totals.frames());
    counter("radio.joules", "Their radio energy.", totals.joules());
  }

  static String of(LiveSession session) {
    var metrics = new PrometheusMetrics(session.status(), session.diagnoses().totals());
    session.diagnoses().latest().map(DiagnosisQueue.Result::report).ifPresent(metrics::latest);
    session.watch().ifPresent(watch -> metrics.watch(watch.status(MAX_ALARM_SERIES)));
    return metrics.now.scrape() + JVM.scrape();
  }

  private void latest(DiagnosisReport report) {
    gauge("silent.sensors", "Silent sensors in the latest report.", report.silent().size());
    gauge(
        "confirmed",
        "1 if the latest report is confirmed, 0 if unsettled.",
        report.confirmed() ? 1 : 0);
    gauge(
        "diagnosis.duration.seconds",
        "The real time that the latest report took.",
        report.run().diagnoseSeconds());
  }

  private void watch(WatchState.Status watch) {
    counter("checks", "Checks of the watch that came to a report.", watch.checks());
    gauge("alarms", "Standing alarms.", watch.standingAlarms());
    for (WatchState.Alarm alarm : watch.alarms()) {
      gauge(
          "alarm.age.seconds",
          "How long a sensor's alarm has stood.",
          alarm.ageSeconds(),
          "sensor",
          alarm.id(),
          "name",
          Objects.requireNonNullElse(alarm.name(), alarm.id()));
    }
  }

  private void gauge(String name, String help, Number value, String... labels) {
    Gauge.builder("rollcall." + name, () -> value).description(help).tags(labels).register(now);
  }

  private void counter(String name, String help, Number value) {
    Counter.builder("rollcall." + name)
        .description(help)
        .register(now)
        .increment(value.doubleValue());
  }
}
