package org.rollcall.output.monitor;

import gg.jte.generated.precompiled.JtemonitorGenerated;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorReport.Life;
import org.rollcall.output.chart.Chart;
import org.rollcall.output.page.HtmlPage;
import org.rollcall.settings.Scenario;

/** A monitor's result as one page, which has no script and fetches nothing. */
public final class MonitorPage {
  private static final int SHADES = 5;

  private MonitorPage() {}

  public static String of(MonitorReport report, Deployment deployment, Scenario scenario) {
    String chart = census(report).svg();
    return HtmlPage.render(
        out ->
            JtemonitorGenerated.render(
                out, null, report, shades(report), chart, deployment, scenario));
  }

  /**
   * Equally many connected sensors get each shade, so that a few short lives do not wash out the
   * rest.
   */
  private static List<List<Life>> shades(MonitorReport report) {
    List<Life> byLife =
        report.lives().stream()
            .filter(life -> life.connected() && Double.isFinite(life.lifeSeconds()))
            .sorted(Comparator.comparingDouble(Life::lifeSeconds))
            .toList();
    int size = byLife.size();
    return IntStream.range(0, SHADES)
        .mapToObj(shade -> byLife.subList(shade * size / SHADES, (shade + 1) * size / SHADES))
        .toList();
  }

  private static Chart census(MonitorReport report) {
    boolean years = report.seconds() > 3 * 365 * 86_400;
    boolean days = report.seconds() > 3 * 86_400;
    double unit = years ? 365 * 86_400 : days ? 86_400 : 3600;
    List<Chart.Series> series =
        List.of(
            series("alive", report, unit, MonitorReport.Census::alive),
            series("without an alarm", report, unit, MonitorReport.Census::unreported));
    return new Chart(
        "Live sensors over time",
        "time (" + (years ? "years" : days ? "days" : "hours") + ")",
        "sensors",
        List.of(),
        List.of(new Chart.Panel("", series)),
        "Where the lines part, live sensors are cut off, or a death is not yet noticed.");
  }

  private static Chart.Series series(
      String name,
      MonitorReport report,
      double unitSeconds,
      ToIntFunction<MonitorReport.Census> count) {
    return new Chart.Series(
        name,
        report.timeline().stream()
            .map(at -> new Chart.Dot(at.seconds() / unitSeconds, count.applyAsInt(at), 0, false))
            .toList());
  }
}
