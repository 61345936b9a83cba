package org.rollcall.input.layout.format.network;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.rollcall.field.Point;
import org.rollcall.input.layout.format.CoordinateUnitCheck;
import org.rollcall.input.layout.site.GatewayMarks;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;

/**
 * What GML and GraphML share: nodes and edges with named values, whose meaning is in their names.
 */
final class AttributedGraph {
  private final SiteDraft draft;
  private final GraphCollector graph;
  private final Map<GraphCollector.Node, String> labels = new LinkedHashMap<>();
  private final Set<String> unused = new TreeSet<>();

  /** Most nodes, and most edges, have the same keys, and matching names is slow. */
  private final Map<ColumnMeaning, Optional<String>> keyOf = new EnumMap<>(ColumnMeaning.class);

  private Set<String> keys = Set.of();
  private String deliveryKey = "";
  private String xKey = "";
  private String yKey = "";
  private boolean anyDirected;

  AttributedGraph(SiteDraft draft) {
    this.draft = draft;
    graph = new GraphCollector(draft);
  }

  void node(String key, Map<String, String> values, FileLine place) {
    if (graph.has(key)) {
      throw place.problem("duplicate node %s; give each its own id", FileLine.quote(key));
    }
    var node = graph.node(key, place);
    var label =
        draft.hints.chooses(ColumnMeaning.ID)
            ? value(ColumnMeaning.ID, values)
            : values.getOrDefault("label", values.getOrDefault("name", ""));
    labels.put(node, draft.hold(label.strip(), place));
    node.power = draft.hold(value(ColumnMeaning.POWER, values).strip(), place);
    node.gateway =
        values.entrySet().stream()
            .anyMatch(value -> GatewayMarks.marks(value.getKey(), value.getValue()));
    boolean degrees =
        !draft.hints.chooses(ColumnMeaning.X) && !value(ColumnMeaning.LAT, values).isEmpty();
    var east = degrees ? ColumnMeaning.LON : ColumnMeaning.X;
    var north = degrees ? ColumnMeaning.LAT : ColumnMeaning.Y;
    if (NumberParser.isAbsent(value(east, values)) || NumberParser.isAbsent(value(north, values))) {
      return;
    }
    if (!xKey.isEmpty() && degrees != draft.inDegrees) {
      throw place.problem(
          "some nodes have degrees and some x and y; choose with --columns lat=NAME,lon=NAME or x=NAME,y=NAME");
    }
    draft.inDegrees = degrees;
    xKey = key(east, values).orElse("");
    yKey = key(north, values).orElse("");
    // A node's "height" is mostly that of its box in a drawing.
    boolean ofBox = key(ColumnMeaning.Z, values).filter("height"::equalsIgnoreCase).isPresent();
    var z = ofBox && !draft.hints.chooses(ColumnMeaning.Z) ? "" : value(ColumnMeaning.Z, values);
    node.position =
        new Point(
            NumberParser.withPoint(xKey, value(east, values), place),
            NumberParser.withPoint(yKey, value(north, values), place),
            NumberParser.isAbsent(z) ? 0 : NumberParser.withPoint("z", z, place));
    if (degrees) {
      GeoProjection.checkDegrees(
          node.position.x(), node.position.y(), place, "check which is which, or use --columns");
    }
  }

  void edge(String from, String to, boolean directed, Map<String, String> values, FileLine place) {
    var key = key(ColumnMeaning.PDR, values);
    if (key.isEmpty() && draft.hints.chooses(ColumnMeaning.PDR)) {
      throw place.problem(
          "this edge has no %s to use as pdr",
          FileLine.quote(String.valueOf(draft.hints.choice(ColumnMeaning.PDR))));
    }
    deliveryKey = key.orElse(deliveryKey);
    values.keySet().stream()
        .filter(name -> name.matches("(?i)weight|value|quality|cost"))
        .forEach(unused::add);
    double delivery =
        key.isPresent()
            ? NumberParser.share(deliveryKey, value(ColumnMeaning.PDR, values), place)
            : 1;
    anyDirected |= directed;
    graph.link(from, to, delivery, place);
    if (!directed) {
      graph.link(to, from, delivery, place);
    }
  }

  /**
   * {@code byLabel} is whether labels, if they tell the nodes apart, are better IDs than the keys.
   */
  void finish(String format, boolean byLabel) {
    boolean distinct =
        !labels.containsValue("") && new HashSet<>(labels.values()).size() == labels.size();
    if (draft.hints.chooses(ColumnMeaning.ID) && !distinct) {
      throw draft.text.problem(
          "not every node has its own %s to use as id",
          FileLine.quote(String.valueOf(draft.hints.choice(ColumnMeaning.ID))));
    }
    boolean labelled =
        distinct
            && (draft.hints.chooses(ColumnMeaning.ID)
                || (byLabel && !draft.hints.omits(ColumnMeaning.ID)));
    labels.forEach(
        (node, label) -> {
          node.name = label;
          node.id = labelled ? label : node.id;
        });
    graph.finish(format);
    var delivering =
        deliveryKey.isEmpty()
            ? "taken as lossless"
            : "deliver their " + FileLine.quote(deliveryKey) + ", or all if they have none";
    draft.notes.add(
        "id = each node's %s; the edges are %s and %s"
            .formatted(
                labelled ? "label" : "id", anyDirected ? "directed" : "undirected", delivering));
    if (deliveryKey.isEmpty() && !unused.isEmpty()) {
      draft.notes.add(
          "if %1$s is the share of frames that arrive, give --columns pdr=%1$s"
              .formatted(unused.iterator().next()));
    }
    if (!draft.needsPositions) {
      draft.links.requireTwoWayPair(draft.hints, draft.text.at(1));
    } else if (!draft.inDegrees && !draft.hints.chooses(ColumnMeaning.X)) {
      CoordinateUnitCheck.checkDegrees(draft, xKey, yKey, true);
    }
  }

  private Optional<String> key(ColumnMeaning column, Map<String, String> values) {
    if (!keys.equals(values.keySet())) {
      keys = Set.copyOf(values.keySet());
      keyOf.clear();
    }
    return keyOf.computeIfAbsent(column, unknown -> column.among(values.keySet(), draft.hints));
  }

  private String value(ColumnMeaning column, Map<String, String> values) {
    return key(column, values).map(values::get).orElse("");
  }
}
