package org.rollcall.api;

import java.util.OptionalDouble;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.output.monitor.MonitorText;
import org.rollcall.output.report.JsonOutput;

/** What monitoring a field came to. */
public final class Forecast {
  private final MonitorReport report;

  Forecast(MonitorReport report) {
    this.report = report;
  }

  /** The mean time from a death to its alarm, if any was noticed. */
  public OptionalDouble detectionSeconds() {
    Double mean = report.detectionSeconds().mean();
    return mean == null ? OptionalDouble.empty() : OptionalDouble.of(mean);
  }

  /** When the first battery ran out or is projected to, unless all died of something else. */
  public OptionalDouble firstBatterySeconds() {
    MonitorReport.Battery first = report.firstBattery();
    return first == null ? OptionalDouble.empty() : OptionalDouble.of(first.seconds());
  }

  /** The whole report, as {@code monitor --json} prints it. */
  public String json() {
    return JsonOutput.pretty(report);
  }

  /** The report as {@code monitor} prints it. */
  @Override
  public String toString() {
    return MonitorText.of(report);
  }
}
