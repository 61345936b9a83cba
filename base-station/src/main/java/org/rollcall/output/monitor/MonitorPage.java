package org.rollcall.output.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorReport.Life;
import org.rollcall.output.chart.Chart;
import org.rollcall.output.report.HtmlReport;
import org.rollcall.output.report.SvgMap;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.text.HumanReadable;

/** A monitor's result as one page, which has no script and fetches nothing. */
public final class MonitorPage {
  private static final int SHADES = 5;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Rollcall: %1$s</title>
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1b2430; background: #fff; max-width: 920px; margin: 32px auto; padding: 0 16px; }
      h1 { font-size: 24px; line-height: 1.2; }
      h2 { margin: 28px 0 8px; font-size: 17px; }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: 6px 16px; }
      dt { color: #5b6778; }
      dd { margin: 0; overflow-wrap: anywhere; }
      figure { margin: 0; }
      figure svg { max-width: 100%%; height: auto; }
      .map { border: 1px solid #dde3ea; border-radius: 8px; }
      :is(.map, .legend) path { fill: none; stroke-linecap: round; stroke-width: 13; }
      .map.large path { stroke-width: 5; }
      .map text { fill: #5b6778; font-size: 11px; text-anchor: middle; paint-order: stroke; stroke: #fff; stroke-width: 3; }
      .map .silent { fill: #1b2430; font-weight: 600; }
      .map path.link { stroke: #dde3ea; stroke-width: 1; }
      .map path.scale { stroke: #5b6778; stroke-width: 1; }
      :is(.map, .legend) path.dead { stroke: #1b2430; stroke-width: 2; }
      :is(.map, .legend) path.station { fill: #1b2430; stroke: #fff; stroke-width: 2; }
      .shade0 { stroke: #6a176e; } .shade1 { stroke: #bc3754; } .shade2 { stroke: #ed6925; }
      .shade3 { stroke: #fba40a; } .shade4 { stroke: #f0d548; }
      .legend { display: flex; flex-wrap: wrap; gap: 4px 16px; margin: 4px 0; font-size: 13px; }
      .legend svg { width: 20px; margin-right: 4px; vertical-align: middle; }
      .narrow { display: none; }
      @media screen and (max-width: 600px) { .wide { display: none; } .narrow { display: block; } }
      </style>
      <h1>%1$s</h1>
      <dl>%2$s</dl>
      <h2>Battery life, at each sensor's mean drain</h2>
      %3$s
      <figure>%4$s</figure>
      <h2>Settings</h2>
      <dl>%5$s</dl>
      </html>
      """;

  private MonitorPage() {}

  public static String of(MonitorReport report, Deployment deployment, Scenario scenario) {
    return PAGE.formatted(
        HtmlReport.escape(MonitorText.headline(report)),
        MonitorText.paragraphs(report).entrySet().stream()
            .map(paragraph -> row(paragraph.getKey(), paragraph.getValue()))
            .collect(Collectors.joining()),
        map(report, deployment),
        census(report).svg(),
        scenario.settings().stream()
            .map(setting -> row(setting.key(), value(scenario, setting)))
            .collect(Collectors.joining()));
  }

  /** Equally many sensors get each shade, so that a few short lives do not wash out the rest. */
  private static String map(MonitorReport report, Deployment deployment) {
    List<Life> byLife =
        report.lives().stream()
            .filter(life -> Double.isFinite(life.lifeSeconds()))
            .sorted(Comparator.comparingDouble(Life::lifeSeconds))
            .toList();
    List<List<String>> shades = new ArrayList<>();
    var legend = new StringBuilder(key("station", "M0-9l9 9l-9 9l-9-9z", "Station"));
    for (int shade = 0; shade < SHADES; shade++) {
      List<Life> lives =
          byLife.subList(shade * byLife.size() / SHADES, (shade + 1) * byLife.size() / SHADES);
      shades.add(lives.stream().map(Life::id).toList());
      if (!lives.isEmpty()) {
        String span =
            IntStream.of(0, lives.size() - 1)
                .mapToObj(at -> HumanReadable.time(lives.get(at).lifeSeconds()))
                .distinct()
                .collect(Collectors.joining(" to "));
        legend.append(key("shade" + shade, "M0 0h0", span));
      }
    }
    List<String> dead =
        report.lives().stream().filter(life -> !life.alive()).map(Life::id).toList();
    legend.append(dead.isEmpty() ? "" : key("dead", "M-6-6l12 12m0-12l-12 12", "Dead at the end"));
    MonitorReport.Battery first = report.firstBattery();
    return SvgMap.shaded(
            deployment.roster(),
            deployment.field(),
            shades,
            dead,
            first == null ? List.of() : List.of(first.sensor()))
        + "<p class=\"legend\">"
        + legend
        + "</p>";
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

  /** A file goes by its name, without its folder. */
  private static String value(Scenario scenario, Setting<?> setting) {
    return scenario
        .file(setting)
        .map(file -> String.valueOf(file.getFileName()))
        .orElseGet(() -> String.join("; ", scenario.texts(setting)));
  }

  private static String key(String style, String shape, String words) {
    return "<span><svg viewBox=\"-10 -10 20 20\"><path class=\"%s\" d=\"%s\"/></svg>%s</span>\n"
        .formatted(style, shape, words);
  }

  private static String row(String label, String words) {
    return "<dt>" + label + "<dd>" + HtmlReport.escape(words) + "\n";
  }
}
