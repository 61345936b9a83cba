package org.rollcall.output.page;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.Positions;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.Roster;
import org.rollcall.radio.RoundTree;

/** Where a field's marks, links and labels fall on a map, in the map's units. */
public final class FieldMap {
  public static final int MARGIN = 24;
  public static final int MAX_LABELS = 120;

  private static final int WIDE = 900;
  private static final int MAX_LETTERS = 28;
  private static final int MARK_RADIUS = 6;
  private static final int BASELINE = 10;
  private static final int LINE_HEIGHT = 14;

  /** The wide map has room for large marks up to this many sensors. */
  private static final int SMALL_FIELD = 1000;

  /** A sensor's name or ID, centred on x. */
  public record Label(int node, String text, int x, int y) {}

  public final Field field;
  public final int width;
  public final double unitsPerMetre;
  private final Deployment deployment;
  private final Roster roster;
  private final Positions.Box box;

  private FieldMap(Deployment deployment, Positions.Box box, int width, int maxHeight) {
    this.width = width;
    this.deployment = deployment;
    roster = deployment.roster();
    field = deployment.field();
    this.box = box;
    double metresPerUnit =
        Math.max(box.width() / (width - 2 * MARGIN), box.depth() / (maxHeight - 2 * MARGIN));
    unitsPerMetre = metresPerUnit == 0 ? 1 : 1 / metresPerUnit;
  }

  /** A page holds both and shows one, since the wide map's letters are too small on a phone. */
  public static List<FieldMap> wideAndNarrow(Deployment deployment) {
    return wideAndNarrow(deployment, deployment.field().positions().bounds());
  }

  /** The same within given bounds, so that two fields are drawn alike. */
  public static List<FieldMap> wideAndNarrow(Deployment deployment, Positions.Box box) {
    return List.of(
        new FieldMap(deployment, box, WIDE, 700), new FieldMap(deployment, box, 360, 520));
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

  /** The path of the links that have one of some nodes at an end. */
  public String linksOf(IntPredicate nodes) {
    Links links = field.links();
    var chosen = new BitSet();
    for (int node = 0; node < links.nodes(); node++) {
      for (int link = links.start()[node]; link < links.start()[node + 1]; link++) {
        chosen.set(link, nodes.test(node) || nodes.test(links.neighbour()[link]));
      }
    }
    return links(chosen::get);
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

  /** The path from each sensor of a tree to its parent. */
  public String branches(RoundTree tree) {
    var steps = new StringBuilder();
    for (int entry = 1; entry < tree.node().length && tree.depth()[entry] > 0; entry++) {
      steps.append('M').append(at(tree.node()[entry]));
      steps.append('L').append(at(tree.node()[tree.parent()[entry]]));
    }
    return steps.toString();
  }

  /** The path of an area's rim. */
  public String rim(Area area) {
    // A rim far beyond the map looks the same at any greater size.
    double radius = Math.min(1e6, Math.max(MARK_RADIUS, area.radius() * unitsPerMetre));
    return "M" + x(area.x()) + " " + y(area.y()) + MapShapes.ring((int) Math.round(radius));
  }

  /**
   * Puts each label on the first side of its mark where it covers no earlier label, and if it can,
   * no mark. A label with no such side is left out.
   */
  public List<Label> labels(IntStream nodes) {
    int[] wanted = nodes.distinct().toArray();
    List<Rectangle> marks =
        IntStream.concat(field.links().wiredNodes(), Arrays.stream(wanted))
            .mapToObj(
                node ->
                    new Rectangle(
                        x(node) - MARK_RADIUS,
                        y(node) - MARK_RADIUS,
                        2 * MARK_RADIUS,
                        2 * MARK_RADIUS))
            .toList();
    List<Label> labels = new ArrayList<>();
    List<Rectangle> taken = new ArrayList<>();
    for (int node : wanted) {
      String id = deployment.id(node);
      String text =
          StringUtils.abbreviate(roster.name(id).isEmpty() ? id : roster.name(id), MAX_LETTERS);
      sides(node, text.chars().map(FieldMap::letterWidth).sum())
          .filter(place -> taken.stream().noneMatch(place::intersects))
          .min(Comparator.comparing(place -> marks.stream().anyMatch(place::intersects)))
          .ifPresent(
              place -> {
                taken.add(place);
                labels.add(new Label(node, text, place.x + place.width / 2, place.y + BASELINE));
              });
    }
    return labels;
  }

  /** Above, below, right and left of a node, as far as they are on the map. */
  private Stream<Rectangle> sides(int node, int length) {
    int gap = MARK_RADIUS + 2;
    int centred = Math.max(0, Math.min(width - length, x(node) - length / 2));
    int level = y(node) - LINE_HEIGHT / 2;
    return Stream.of(
            new Rectangle(centred, y(node) - gap - LINE_HEIGHT, length, LINE_HEIGHT),
            new Rectangle(centred, y(node) + gap, length, LINE_HEIGHT),
            new Rectangle(x(node) + gap, level, length, LINE_HEIGHT),
            new Rectangle(x(node) - gap - length, level, length, LINE_HEIGHT))
        .filter(place -> place.x >= 0 && place.x + length <= width);
  }

  /** The page has no font of its own, so this allows for a wide one in bold. */
  private static int letterWidth(int letter) {
    return letter > 0x7F || "mwMW@%&".indexOf(letter) >= 0
        ? 12
        : Character.isUpperCase(letter) || "<>=+#~^".indexOf(letter) >= 0 ? 10 : 8;
  }

  public String at(int node) {
    return x(node) + " " + y(node);
  }

  private int x(int node) {
    return x(field.positions().x()[node]);
  }

  private int x(double metres) {
    return (int) Math.round(width / 2.0 + (metres - box.centre().x()) * unitsPerMetre);
  }

  private int y(int node) {
    return y(field.positions().y()[node]);
  }

  private int y(double metres) {
    return (int) Math.round(MARGIN + (box.high().y() - metres) * unitsPerMetre);
  }
}
