package org.rollcall.output.report;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.Positions;
import org.rollcall.input.roster.Roster;
import org.rollcall.text.HumanReadable;

/** The surveyed field as SVG. Marks that would overlap are drawn once, which bounds its size. */
public final class SvgMap {
  /**
   * A page holds both and shows one, since the wide map's marks and letters would shrink to dust on
   * a phone.
   */
  private enum Size {
    WIDE(900, 700),
    NARROW(360, 520);

    final int width;
    final int maxHeight;

    Size(int width, int maxHeight) {
      this.width = width;
      this.maxHeight = maxHeight;
    }
  }

  private static final int MARGIN = 24;
  private static final int LETTER_WIDTH = 7;
  private static final int LINE_HEIGHT = 12;
  private static final int SCALE_BAR_HEIGHT = 20;

  /**
   * Links and large marks are drawn up to this many sensors on the wide map, and IDs up to this
   * many of them.
   */
  private static final int SMALL_FIELD = 1000;

  private static final int MAX_LINKS = 8000;
  private static final int MAX_LABELS = 120;

  private final Roster roster;
  private final Field field;
  private final Positions.Box box;
  private final double unitsPerMetre;
  private final Size size;
  private final boolean small;
  private final List<Rectangle2D> labels = new ArrayList<>();
  private final StringBuilder svg = new StringBuilder();

  private SvgMap(Roster roster, Field field, Size size) {
    this.size = size;
    this.roster = roster;
    this.field = field;
    box = field.positions().bounds();
    double metresPerUnit =
        Math.max(
            box.width() / (size.width - 2 * MARGIN), box.depth() / (size.maxHeight - 2 * MARGIN));
    unitsPerMetre = metresPerUnit == 0 ? 1 : 1 / metresPerUnit;
    small =
        field.sensors()
            <= SMALL_FIELD * size.width * size.width / (Size.WIDE.width * Size.WIDE.width);
    svg.append(
        "<svg class=\"map %s %s\" viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"Map of the field\">\n"
            .formatted(
                size.name().toLowerCase(Locale.ROOT),
                small ? "small" : "large",
                size.width,
                height()));
  }

  /** The same drawing of a field in each size, one after the other. */
  public static String inBothSizes(Roster roster, Field field, Consumer<SvgMap> drawing) {
    var both = new StringBuilder();
    for (Size size : Size.values()) {
      var map = new SvgMap(roster, field, size);
      drawing.accept(map);
      both.append(map.svg).append("</svg>");
    }
    return both.toString();
  }

  public boolean isWide() {
    return size == Size.WIDE;
  }

  void draw(DiagnosisReport report) {
    links();
    BitSet silent = nodes(report.silent());
    var answered = new BitSet();
    answered.set(1, field.sensors() + 1);
    answered.andNot(silent);
    marks("answered", answered, "h0", small ? 1 : 4);
    // Half the side of a mark. Very many would run together, and hide where the trouble is.
    int half = small ? 6 : silent.cardinality() > size.width ? 1 : 3;
    int cell = Math.min(4, 2 * half);
    String triangle = "m0-%1$sl%1$s %2$sh-%2$sz".formatted(half, 2 * half);
    marks("shadowed", nodes(report.shadowed()), triangle, cell);
    marks("dead", nodes(report.likelyDead()), cross(half), cell);
    station();
    if (silent.cardinality() <= MAX_LABELS) {
      Stream.of(report.likelyDead(), report.shadowed())
          .forEach(ids -> nodes(ids).stream().forEach(node -> label("silent", node)));
    }
    if (isWide() && field.sensors() <= MAX_LABELS) {
      answered.stream().forEach(node -> label("", node));
    }
    scaleBar();
  }

  /**
   * The field in both sizes, with the sensors of list i in the style "shade" + i. Where marks
   * overlap, the earlier list lies on top.
   */
  public static String shaded(
      Roster roster,
      Field field,
      List<List<String>> shades,
      List<String> dead,
      List<String> named) {
    return inBothSizes(roster, field, map -> map.draw(shades, dead, named));
  }

  private void draw(List<List<String>> shades, List<String> dead, List<String> named) {
    links();
    for (int shade = shades.size() - 1; shade >= 0; shade--) {
      marks("shade" + shade, nodes(shades.get(shade)), "h0", small ? 1 : 4);
    }
    marks("dead", nodes(dead), cross(small ? 6 : 2), 4);
    station();
    nodes(named).stream().forEach(node -> label("silent", node));
    if (isWide() && field.sensors() <= MAX_LABELS) {
      IntStream.rangeClosed(1, field.sensors()).forEach(node -> label("", node));
    }
    scaleBar();
  }

  /** The shape that marks the dead, given half of its side. */
  public static String cross(int half) {
    return "m-%1$s-%1$sl%2$s %2$sm0-%2$sl-%2$s %2$s".formatted(half, 2 * half);
  }

  private long height() {
    return Math.round(box.depth() * unitsPerMetre) + 2 * MARGIN + SCALE_BAR_HEIGHT;
  }

  public void station() {
    path("station", "M" + at(Field.STATION) + "m0-9l9 9l-9 9l-9-9z");
  }

  private void links() {
    if (small && field.links().neighbour().length <= 2 * MAX_LINKS) {
      links("link", link -> true);
    }
  }

  /** Draws some of the links, chosen by their index in the field's. */
  public void links(String style, IntPredicate chosen) {
    Links links = field.links();
    var steps = new StringBuilder();
    for (int node = 0; node < links.nodes(); node++) {
      for (int link = links.start()[node]; link < links.start()[node + 1]; link++) {
        if (links.neighbour()[link] > node && chosen.test(link)) {
          steps.append('M').append(at(node)).append('L').append(at(links.neighbour()[link]));
        }
      }
    }
    path(style, steps.toString());
  }

  public void marks(String style, BitSet nodes, String shape, int cellUnits) {
    var taken = new BitSet();
    var steps = new StringBuilder();
    for (int node : nodes.stream().toArray()) {
      int cell = y(node) / cellUnits * size.width + x(node) / cellUnits;
      if (!taken.get(cell)) {
        taken.set(cell);
        steps.append('M').append(at(node)).append(shape);
      }
    }
    path(style, steps.toString());
  }

  /** Leaves out a label that would run into an earlier one, and keeps it off the edges. */
  public void label(String style, int node) {
    String own = roster.id(field.numberAt()[node]);
    String id = roster.name(own).isEmpty() ? own : roster.name(own);
    int half = Math.min(size.width, id.length() * LETTER_WIDTH) / 2;
    int x = Math.max(half, Math.min(size.width - half, x(node)));
    var place = new Rectangle2D.Float(x - half, y(node), 2 * half, LINE_HEIGHT);
    if (labels.stream().noneMatch(place::intersects)) {
      labels.add(place);
      svg.append("<text class=\"" + style + "\" x=\"" + x + "\" y=\"" + (y(node) - 10) + "\">");
      svg.append(HtmlReport.escape(id)).append("</text>\n");
    }
  }

  public void scaleBar() {
    long y = height() - 10;
    double metres = Math.pow(10, Math.floor(Math.log10(size.width / 4.0 / unitsPerMetre)));
    long length = Math.round(metres * unitsPerMetre);
    path("scale", "M" + MARGIN + " " + (y - 5) + "v5h" + length + "v-5");
    svg.append(
        "<text x=\"%s\" y=\"%s\">%s m</text>\n"
            .formatted(MARGIN + length / 2, y - 6, HumanReadable.rounded(metres)));
  }

  private void path(String style, String steps) {
    svg.append("<path class=\"").append(style).append("\" d=\"").append(steps).append("\"/>\n");
  }

  public BitSet nodes(List<String> ids) {
    var nodes = new BitSet();
    ids.forEach(id -> nodes.set(field.nodeOf()[roster.number(id).orElseThrow()]));
    return nodes;
  }

  private String at(int node) {
    return x(node) + " " + y(node);
  }

  private int x(int node) {
    return (int)
        Math.round(
            size.width / 2.0 + (field.positions().x()[node] - box.centre().x()) * unitsPerMetre);
  }

  private int y(int node) {
    return MARGIN
        + (int) Math.round((box.high().y() - field.positions().y()[node]) * unitsPerMetre);
  }
}
