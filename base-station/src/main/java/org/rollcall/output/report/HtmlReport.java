package org.rollcall.output.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.StringSubstitutor;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.roster.Roster;
import org.rollcall.state.Cost;
import org.rollcall.wording.Figures;

/** A report as one page with a map and charts. It has no script and fetches nothing. */
public final class HtmlReport {
  private static final int MAX_ROWS = 500;
  private static final int CHART_POINTS = 300;
  private static final int CHART_WIDTH = 380;
  private static final int CHART_HEIGHT = 110;

  private HtmlReport() {}

  public static String of(Report report, CostCurve curve, Roster roster, Field field) {
    List<CostCurve.Step> steps = curve.thinned(CHART_POINTS);
    Double range = report.rangeMetres();
    Map<String, String> parts =
        Map.of(
            "headline", escape(TextReport.headline(report)),
            "method",
                escape(
                    "Algorithm "
                        + report.algorithm()
                        + ", seed "
                        + report.seed()
                        + ", "
                        + (range == null
                            ? "measured links"
                            : "range " + Figures.brief(range) + " m")
                        + ". Referee: "
                        + TextReport.verdict(report)
                        + "."),
            "figures", figures(report),
            "map", new SvgMap(roster, field).draw(report),
            "charts",
                chart(
                        "Sensors found",
                        steps,
                        CostCurve.Step::found,
                        found -> Long.toString(Math.round(found)))
                    + chart("Radio energy", steps, CostCurve.Step::joules, Figures::joules),
            "silent", table(report, roster, field));
    return new StringSubstitutor(parts).setDisableSubstitutionInValues(true).replace(template());
  }

  static String escape(String text) {
    return StringEscapeUtils.escapeHtml4(Figures.printable(text));
  }

  private static String figures(Report report) {
    Cost radio = report.radio();
    Report.RoundCounts rounds = report.rounds();
    return figure("Likely dead", whole(report.likelyDead().size()), "had a way to be heard")
        + figure("Shadowed", whole(report.shadowed().size()), "perhaps only cut off")
        + figure(
            "Rounds",
            whole(rounds.total()),
            rounds.estimate()
                + " estimate, "
                + rounds.search()
                + " search, "
                + rounds.overhead()
                + " overhead")
        + figure(
            "Radio time",
            Figures.brief(radio.seconds()) + " s",
            "up to " + Figures.count(radio.maxDepth(), "hop"))
        + figure("Frames", whole(radio.frames()), Figures.count(radio.bytes(), "byte"))
        + figure(
            "Energy",
            Figures.joules(radio.joules()),
            Figures.joules(radio.busiestSensorJoules()) + " at the busiest");
  }

  private static String figure(String label, String value, String detail) {
    return "<div><dt>%s</dt><dd><b>%s</b>%s</dd></div>\n".formatted(label, value, detail);
  }

  private static String chart(
      String title,
      List<CostCurve.Step> steps,
      ToDoubleFunction<CostCurve.Step> measure,
      Function<Double, String> label) {
    int rounds = Math.max(1, steps.get(steps.size() - 1).round());
    double top = steps.stream().mapToDouble(measure).max().orElse(0);
    String points =
        steps.stream()
            .map(
                step ->
                    String.format(
                        Locale.ROOT,
                        "%.1f,%.1f",
                        (double) CHART_WIDTH * step.round() / rounds,
                        CHART_HEIGHT * (1 - (top == 0 ? 0 : measure.applyAsDouble(step) / top))))
            .collect(Collectors.joining(" "));
    return """
        <figure><figcaption>%1$s</figcaption>
        <svg class="chart" viewBox="-62 -10 452 142" role="img" aria-label="%1$s by round">
        <path class="axis" d="M0 0H380M0 110H380"/><polyline points="%2$s"/>
        <g text-anchor="end"><text x="-6" y="4">%3$s</text><text x="-6" y="114">0</text>
        <text x="380" y="127">round %4$s</text></g></svg></figure>
        """
        .formatted(title, points, label.apply(top), whole(rounds));
  }

  private static String table(Report report, Roster roster, Field field) {
    if (report.silent().isEmpty()) {
      return "<p>None.</p>";
    }
    var html = new StringBuilder("<table><tr><th>ID<th>Status<th>x (m)<th>y (m)<th>z (m)\n");
    var shown = report.labelled().limit(MAX_ROWS).toList();
    for (var sensor : shown) {
      Point place =
          field.positions().at(field.nodeOf()[roster.number(sensor.getKey()).orElseThrow()]);
      html.append(
          "<tr><td>%s<td>%s<td>%s<td>%s<td>%s\n"
              .formatted(
                  escape(sensor.getKey()),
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

  private static String template() {
    try (InputStream page =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.html"))) {
      return new String(page.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
