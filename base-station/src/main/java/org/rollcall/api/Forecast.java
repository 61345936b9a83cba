package org.rollcall.api;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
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
    return optional(report.detectionSeconds().mean());
  }

  /** Whether most checks were unsettled. There is then no delay to give. */
  public boolean blind() {
    return report.blind();
  }

  /** The mean time for which a connected sensor's radio is on in a quiet interval, if measured. */
  public OptionalDouble radioOnSeconds() {
    return optional(report.radioOnSeconds());
  }

  /**
   * When the first battery of a sensor with a path to the station ran out, or else the shortest
   * life that is projected for one.
   */
  public OptionalDouble firstBatterySeconds() {
    return seconds(report.firstBattery());
  }

  /** The same, for the live sensors that are cut off, and so search for the network. */
  public OptionalDouble firstCutOffBatterySeconds() {
    return seconds(report.firstCutOffBattery());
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

  private static OptionalDouble seconds(MonitorReport.@Nullable Battery battery) {
    return optional(battery == null ? null : battery.seconds());
  }

  private static OptionalDouble optional(@Nullable Double figure) {
    return figure == null ? OptionalDouble.empty() : OptionalDouble.of(figure);
  }
}
