package org.rollcall.output.page;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.Positions;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.Roster;

/** Where a field's marks, links and labels fall on a map, in the map's units. */
public final class FieldMap {
  public static final int MARGIN = 24;
  public static final int MAX_LABELS = 120;

  private static final int WIDE = 900;
  private static final int LETTER_WIDTH = 7;
  private static final int LINE_HEIGHT = 12;

  /** The wide map has room for large marks up to this many sensors. */
  private static final int SMALL_FIELD = 1000;

  /** A sensor's name or ID, centred on x. */
  public record Label(int node, String text, int x, int y) {}

  public final Field field;
  public final int width;
  public final double unitsPerMetre;
  private final Roster roster;
  private final Positions.Box box;

  private FieldMap(Deployment deployment, int width, int maxHeight) {
    this.width = width;
    roster = deployment.roster();
    field = deployment.field();
    box = field.positions().bounds();
    double metresPerUnit =
        Math.max(box.width() / (width - 2 * MARGIN), box.depth() / (maxHeight - 2 * MARGIN));
    unitsPerMetre = metresPerUnit == 0 ? 1 : 1 / metresPerUnit;
  }

  /** A page holds both and shows one, since the wide map's letters are too small on a phone. */
  public static List<FieldMap> wideAndNarrow(Deployment deployment) {
    return List.of(new FieldMap(deployment, WIDE, 700), new FieldMap(deployment, 360, 520));
  }

  public boolean isWide() {
    return width == WIDE;
  }

  public boolean isSmall() {
    return field.sensors() <= SMALL_FIELD * width * width / (WIDE * WIDE);
  }

  public long height() {
    return Math.round(box.depth() * unitsPerMetre) + 2 * MARGIN;
  }

  /** The nodes of these sensors, in the field's order. */
  public IntStream nodes(List<String> ids) {
    return ids.stream().mapToInt(id -> field.nodeOf()[roster.number(id).orElseThrow()]).sorted();
  }

  /** The nodes of all sensors but these. */
  public IntStream nodesExcept(List<String> ids) {
    var left = new BitSet();
    nodes(ids).forEach(left::set);
    return IntStream.rangeClosed(1, field.sensors()).filter(node -> !left.get(node));
  }

  /** The path of some of the links, chosen by their index in the field's. */
  public String links(IntPredicate chosen) {
    Links links = field.links();
    var steps = new StringBuilder();
    for (int node = 0; node < links.nodes(); node++) {
      for (int link = links.start()[node]; link < links.start()[node + 1]; link++) {
        if (links.neighbour()[link] > node && chosen.test(link)) {
          steps.append('M').append(at(node)).append('L').append(at(links.neighbour()[link]));
        }
      }
    }
    return steps.toString();
  }

  /** The path of a shape at each node. A cell gets one mark at most, which bounds a page's size. */
  public String marks(IntStream nodes, String shape, int cellUnits) {
    var taken = new BitSet();
    var steps = new StringBuilder();
    for (int node : nodes.toArray()) {
      int cell = y(node) / cellUnits * width + x(node) / cellUnits;
      if (!taken.get(cell)) {
        taken.set(cell);
        steps.append('M').append(at(node)).append(shape);
      }
    }
    return steps.toString();
  }

  /** Leaves out a label that would run into an earlier one, and keeps the rest off the edges. */
  public List<Label> labels(IntStream nodes) {
    List<Label> labels = new ArrayList<>();
    List<Rectangle2D> taken = new ArrayList<>();
    for (int node : nodes.toArray()) {
      String id = roster.id(field.numberAt()[node]);
      String text = roster.name(id).isEmpty() ? id : roster.name(id);
      int half = Math.min(width, text.length() * LETTER_WIDTH) / 2;
      int x = Math.max(half, Math.min(width - half, x(node)));
      var place = new Rectangle2D.Float(x - half, y(node), 2 * half, LINE_HEIGHT);
      if (taken.stream().noneMatch(place::intersects)) {
        taken.add(place);
        labels.add(new Label(node, text, x, y(node) - 10));
      }
    }
    return labels;
  }

  public String at(int node) {
    return x(node) + " " + y(node);
  }

  private int x(int node) {
    double metres = field.positions().x()[node] - box.centre().x();
    return (int) Math.round(width / 2.0 + metres * unitsPerMetre);
  }

  private int y(int node) {
    double metres = box.high().y() - field.positions().y()[node];
    return MARGIN + (int) Math.round(metres * unitsPerMetre);
  }
}
