package org.rollcall.output.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.StringSubstitutor;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.Roster;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;

/** A report as one page with a map and charts. It has no script and fetches nothing. */
public final class HtmlReport {
  private static final int MAX_ROWS = 500;
  private static final int CHART_POINTS = 300;
  private static final int CHART_WIDTH = 300;
  private static final int CHART_HEIGHT = 110;

  private static final int MAX_SETTING_LETTERS = 600;
  private static final Set<Setting.Topic> TOPICS =
      Set.of(Setting.Topic.FIELD, Setting.Topic.RADIO, Setting.Topic.TROUBLE);

  private HtmlReport() {}

  /** A {@code live} cluster's field may have been changed by hand since its scenario set it up. */
  public static String of(
      DiagnosisReport report,
      CostCurve curve,
      Deployment deployment,
      Scenario scenario,
      boolean live) {
    Roster roster = deployment.roster();
    Field field = deployment.field();
    List<CostCurve.Step> steps = curve.thinned(CHART_POINTS);
    Double range = report.rangeMetres();
    String links =
        range == null ? "measured links" : "range " + HumanReadable.rounded(range) + " m";
    String method =
        "Algorithm %s, seed %s, %s. Referee: %s. "
            .formatted(report.algorithm(), report.seed(), links, TextReport.verdict(report));
    String byHand = row("Live cluster", "Sensors may also have been killed or revived by hand.");
    String charts =
        chart(
                "Sensors found",
                steps,
                CostCurve.Step::found,
                found -> Long.toString(Math.round(found)))
            + chart("Radio energy", steps, CostCurve.Step::joules, HumanReadable::joules);
    return page(
        "report.html",
        Map.of(
            "headline", escape(TextReport.headline(report)),
            "method", escape(method + String.join(" ", report.warnings())),
            "figures", figures(report),
            "scenario", settings(scenario) + (live ? byHand : ""),
            "map", SvgMap.inBothSizes(roster, field, map -> map.draw(report)),
            "charts", charts,
            "silent", table(report, roster, field)));
  }

  /** Fills a template from the resources, whose {@code style} is that of every report. */
  public static String page(String template, Map<String, String> parts) {
    var all = new HashMap<>(parts);
    all.put("style", resource("report.css"));
    return new StringSubstitutor(all)
        .setDisableSubstitutionInValues(true)
        .replace(resource(template));
  }

  public static String escape(String text) {
    return StringEscapeUtils.escapeHtml4(HumanReadable.printable(text));
  }

  /**
   * The field and its troubles as they were asked for. A file goes by its name, without its folder.
   */
  private static String settings(Scenario scenario) {
    var rows = new StringBuilder();
    for (Setting<?> setting : Settings.all()) {
      List<String> texts =
          scenario
              .file(setting)
              .map(file -> List.of(String.valueOf(file.getFileName())))
              .orElseGet(() -> scenario.all(setting).stream().map(SettingValue::text).toList());
      if (texts.isEmpty() && (setting == Settings.LOSS || setting == Settings.FAULT)) {
        rows.append(row(label(setting), "none"));
      } else if (!texts.isEmpty()
          && TOPICS.contains(setting.topic())
          && setting != Settings.SEED
          && setting != Settings.RANGE) {
        String all = String.join(setting == Settings.FAULT ? "; " : ", ", texts);
        rows.append(row(label(setting), StringUtils.abbreviate(all, MAX_SETTING_LETTERS)));
      }
    }
    return rows.toString();
  }

  /** Some keys would not do for someone who has never run Rollcall. */
  private static String label(Setting<?> setting) {
    return switch (setting.key()) {
      case "random" -> "Sensors at random";
      case "base" -> "Station at";
      case "base-id" -> "Station";
      case "dead" -> "Dead at the start";
      case "dead-count" -> "Dead at random";
      case "fault" -> "Timed faults";
      case "battery" -> "Battery (J, or as given)";
      default -> StringUtils.capitalize(setting.key().replace('-', ' '));
    };
  }

  private static String row(String label, String text) {
    return "<dt>" + label + "<dd>" + escape(text) + "\n";
  }

  private static String figures(DiagnosisReport report) {
    DiagnosisReport.Radio radio = report.radio();
    DiagnosisReport.RoundCounts rounds = report.rounds();
    return figure("Likely dead", whole(report.likelyDead().size()), "had a way to be heard")
        + figure("Shadowed", whole(report.shadowed().size()), "perhaps only cut off")
        + figure("Rounds", whole(rounds.total()), TextReport.byPurpose(rounds))
        + figure(
            "Radio time",
            HumanReadable.rounded(radio.seconds()) + " s",
            radio.model() + " radio, up to " + HumanReadable.count(radio.maxDepth(), "hop"))
        + figure("Frames", whole(radio.frames()), HumanReadable.count(radio.bytes(), "byte"))
        + figure(
            "Energy",
            HumanReadable.joules(radio.joules()),
            HumanReadable.joules(radio.busiestSensorJoules()) + " at the busiest");
  }

  public static String figure(String label, String value, String detail) {
    return "<div><dt>%s</dt><dd><b>%s</b>%s</dd></div>\n".formatted(label, value, detail);
  }

  private static String chart(
      String title,
      List<CostCurve.Step> steps,
      ToDoubleFunction<CostCurve.Step> measure,
      Function<Double, String> label) {
    int rounds = Math.max(1, steps.get(steps.size() - 1).round());
    double top = steps.stream().mapToDouble(measure).max().orElse(0);
    var points = new StringJoiner(" ");
    for (var step : steps) {
      double x = (double) CHART_WIDTH * step.round() / rounds;
      double y = CHART_HEIGHT * (1 - (top == 0 ? 0 : measure.applyAsDouble(step) / top));
      points.add(String.format(Locale.ROOT, "%.1f,%.1f", x, y));
    }
    return """
        <figure><figcaption>%1$s</figcaption>
        <svg class="chart" viewBox="-62 -10 372 142" role="img" aria-label="%1$s by round">
        <path class="axis" d="M0 0H300M0 110H300"/><polyline points="%2$s"/>
        <g text-anchor="end"><text x="-6" y="4">%3$s</text><text x="-6" y="114">0</text>
        <text x="300" y="127">round %4$s</text></g></svg></figure>
        """
        .formatted(title, points, label.apply(top), whole(rounds));
  }

  private static String table(DiagnosisReport report, Roster roster, Field field) {
    if (report.silent().isEmpty()) {
      return "<p>None.</p>";
    }
    var html = new StringBuilder("<table><tr><th>ID<th>Status<th>x (m)<th>y (m)<th>z (m)\n");
    var shown = report.labelled().limit(MAX_ROWS).toList();
    for (var sensor : shown) {
      Point place =
          field.positions().at(field.nodeOf()[roster.number(sensor.getKey()).orElseThrow()]);
      String name = escape(HumanReadable.named(sensor.getKey(), report.names()));
      html.append(
          "<tr><td>%s<td>%s<td>%s<td>%s<td>%s\n"
              .formatted(
                  name,
                  sensor.getValue(),
                  metres(place.x()),
                  metres(place.y()),
                  metres(place.z())));
    }
    int more = report.silent().size() - shown.size();
    return html
        + "</table>"
        + (more == 0 ? "" : "<p>silent.csv lists these and " + whole(more) + " more.</p>");
  }

  private static String metres(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).toPlainString();
  }

  private static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String resource(String name) {
    try (InputStream page = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name))) {
      return new String(page.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
