package org.rollcall.api;

import java.util.OptionalDouble;
import org.rollcall.monitor.Outlook;
import org.rollcall.output.report.Json;
import org.rollcall.study.outlook.OutlookText;

/** What monitoring a field came to. */
public final class Forecast {
  private final Outlook outlook;

  Forecast(Outlook outlook) {
    this.outlook = outlook;
  }

  /** The mean time from a death to its alarm, if any was noticed. */
  public OptionalDouble detectionSeconds() {
    Double mean = outlook.detectionSeconds().mean();
    return mean == null ? OptionalDouble.empty() : OptionalDouble.of(mean);
  }

  /** When the first battery ran out or is projected to, unless all died of something else. */
  public OptionalDouble firstBatterySeconds() {
    Outlook.Battery first = outlook.firstBattery();
    return first == null ? OptionalDouble.empty() : OptionalDouble.of(first.seconds());
  }

  /** The whole report, as {@code monitor --json} prints it. */
  public String json() {
    return Json.pretty(outlook);
  }

  /** The report as {@code monitor} prints it. */
  @Override
  public String toString() {
    return OutlookText.of(outlook);
  }
}
