package org.rollcall.output.report;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.field.Field;
import org.rollcall.field.Positions;
import org.rollcall.input.roster.Roster;
import org.rollcall.wording.Figures;

/** The surveyed field as SVG. Marks that would overlap are drawn once, which bounds its size. */
final class SvgMap {
  private static final int WIDTH = 900;
  private static final int MAX_HEIGHT = 700;
  private static final int MARGIN = 30;
  private static final int SCALE_BAR_HEIGHT = 20;

  /** Links and large marks are drawn up to this many sensors, and IDs up to this many of them. */
  private static final int SMALL_FIELD = 1000;

  private static final int MAX_LINKS = 8000;
  private static final int MAX_LABELS = 120;

  private final Roster roster;
  private final Field field;
  private final Positions.Box box;
  private final double unitsPerMetre;
  private final boolean small;
  private final StringBuilder svg = new StringBuilder();

  SvgMap(Roster roster, Field field) {
    this.roster = roster;
    this.field = field;
    box = field.positions().bounds();
    double metresPerUnit =
        Math.max(box.width() / (WIDTH - 2 * MARGIN), box.depth() / (MAX_HEIGHT - 2 * MARGIN));
    unitsPerMetre = metresPerUnit == 0 ? 1 : 1 / metresPerUnit;
    small = field.sensors() <= SMALL_FIELD;
  }

  String draw(Report report) {
    long height = Math.round(box.depth() * unitsPerMetre) + 2 * MARGIN + SCALE_BAR_HEIGHT;
    svg.append(
        "<svg class=\"map "
            + (small ? "small" : "large")
            + "\" viewBox=\"0 0 "
            + WIDTH
            + " "
            + height);
    svg.append("\" role=\"img\" aria-label=\"Map of the field\">\n");
    links();
    BitSet silent = nodes(report.silent());
    var answered = new BitSet();
    answered.set(1, field.sensors() + 1);
    answered.andNot(silent);
    marks("answered", answered, "h0", small ? 1 : 4);
    marks("shadowed", nodes(report.shadowed()), small ? "m0-7l7 12h-14z" : "m0-4l4 7h-8z", 4);
    marks(
        "dead",
        nodes(report.likelyDead()),
        small ? "m-6-6l12 12m0-12l-12 12" : "m-3-3l6 6m0-6l-6 6",
        4);
    path("station", "M" + at(Field.STATION) + "m0-9l9 9l-9 9l-9-9z");
    if (field.sensors() <= MAX_LABELS) {
      answered.stream().forEach(node -> label("", node));
    }
    if (silent.cardinality() <= MAX_LABELS) {
      silent.stream().forEach(node -> label("silent", node));
    }
    scaleBar(height - 10);
    return svg.append("</svg>").toString();
  }

  private void links() {
    if (small && field.links().neighbour().length <= 2 * MAX_LINKS) {
      path(
          "link",
          IntStream.rangeClosed(0, field.sensors())
              .boxed()
              .flatMap(
                  node ->
                      field
                          .links()
                          .neighbours(node)
                          .filter(other -> other > node)
                          .mapToObj(other -> "M" + at(node) + "L" + at(other)))
              .collect(Collectors.joining()));
    }
  }

  private void marks(String style, BitSet nodes, String shape, int cellUnits) {
    var taken = new BitSet();
    var steps = new StringBuilder();
    nodes.stream()
        .forEach(
            node -> {
              int cell = y(node) / cellUnits * WIDTH + x(node) / cellUnits;
              if (!taken.get(cell)) {
                taken.set(cell);
                steps.append('M').append(at(node)).append(shape);
              }
            });
    path(style, steps.toString());
  }

  private void label(String style, int node) {
    svg.append("<text class=\"" + style + "\" x=\"" + x(node) + "\" y=\"" + (y(node) - 10) + "\">");
    svg.append(HtmlReport.escape(roster.id(field.numberAt()[node]))).append("</text>\n");
  }

  private void scaleBar(long y) {
    double metres = Math.pow(10, Math.floor(Math.log10(WIDTH / 4.0 / unitsPerMetre)));
    long length = Math.round(metres * unitsPerMetre);
    path("scale", "M" + MARGIN + " " + (y - 5) + "v5h" + length + "v-5");
    svg.append(
        "<text x=\""
            + (MARGIN + length / 2)
            + "\" y=\""
            + (y - 6)
            + "\">"
            + Figures.brief(metres)
            + " m</text>\n");
  }

  private void path(String style, String steps) {
    svg.append("<path class=\"").append(style).append("\" d=\"").append(steps).append("\"/>\n");
  }

  private BitSet nodes(List<String> ids) {
    var nodes = new BitSet();
    ids.forEach(id -> nodes.set(field.nodeOf()[roster.number(id).orElseThrow()]));
    return nodes;
  }

  private String at(int node) {
    return x(node) + " " + y(node);
  }

  private int x(int node) {
    return (int)
        Math.round(WIDTH / 2.0 + (field.positions().x()[node] - box.centre().x()) * unitsPerMetre);
  }

  private int y(int node) {
    return MARGIN
        + (int) Math.round((box.high().y() - field.positions().y()[node]) * unitsPerMetre);
  }
}
