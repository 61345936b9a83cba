package org.rollcall.input.layout.format.network;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.rollcall.field.Point;
import org.rollcall.input.layout.format.Doubts;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Graph;
import org.rollcall.input.layout.site.Projection;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.text.Numbers;
import org.rollcall.input.layout.text.Place;

/**
 * What GML and GraphML share: nodes and edges with named values, whose meaning is in their names.
 */
final class AttributedGraph {
  private final Draft draft;
  private final Graph graph;
  private final Map<Graph.Node, String> labels = new LinkedHashMap<>();
  private final Set<String> unused = new TreeSet<>();

  /** Most nodes, and most edges, have the same keys, and matching names is slow. */
  private final Map<Column, Optional<String>> keyOf = new EnumMap<>(Column.class);

  private Set<String> keys = Set.of();
  private String deliveryKey = "";
  private String xKey = "";
  private String yKey = "";
  private boolean anyDirected;

  AttributedGraph(Draft draft) {
    this.draft = draft;
    graph = new Graph(draft);
  }

  void node(String key, Map<String, String> values, Place place) {
    if (graph.has(key)) {
      throw place.problem("duplicate node %s; give each its own id", Place.quote(key));
    }
    var node = graph.node(key, place);
    var label =
        draft.hints.chooses(Column.ID)
            ? value(Column.ID, values)
            : values.getOrDefault("label", values.getOrDefault("name", ""));
    labels.put(node, draft.hold(label.strip(), place));
    boolean degrees = !draft.hints.chooses(Column.X) && !value(Column.LAT, values).isEmpty();
    var east = degrees ? Column.LON : Column.X;
    var north = degrees ? Column.LAT : Column.Y;
    if (Numbers.isAbsent(value(east, values)) || Numbers.isAbsent(value(north, values))) {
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
    boolean ofBox = key(Column.Z, values).filter("height"::equalsIgnoreCase).isPresent();
    var z = ofBox && !draft.hints.chooses(Column.Z) ? "" : value(Column.Z, values);
    node.position =
        new Point(
            Numbers.withPoint(xKey, value(east, values), place),
            Numbers.withPoint(yKey, value(north, values), place),
            Numbers.isAbsent(z) ? 0 : Numbers.withPoint("z", z, place));
    if (degrees) {
      Projection.checkDegrees(
          node.position.x(), node.position.y(), place, "check which is which, or use --columns");
    }
  }

  void edge(String from, String to, boolean directed, Map<String, String> values, Place place) {
    var key = key(Column.PDR, values);
    if (key.isEmpty() && draft.hints.chooses(Column.PDR)) {
      throw place.problem(
          "this edge has no %s to use as pdr",
          Place.quote(String.valueOf(draft.hints.choice(Column.PDR))));
    }
    deliveryKey = key.orElse(deliveryKey);
    values.keySet().stream()
        .filter(name -> name.matches("(?i)weight|value|quality|cost"))
        .forEach(unused::add);
    double delivery =
        key.isPresent() ? Numbers.share(deliveryKey, value(Column.PDR, values), place) : 1;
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
    if (draft.hints.chooses(Column.ID) && !distinct) {
      throw draft.text.problem(
          "not every node has its own %s to use as id",
          Place.quote(String.valueOf(draft.hints.choice(Column.ID))));
    }
    boolean labelled =
        distinct && (draft.hints.chooses(Column.ID) || (byLabel && !draft.hints.omits(Column.ID)));
    labels.forEach(
        (node, label) -> {
          node.name = label;
          node.id = labelled ? label : node.id;
        });
    graph.finish(format);
    var delivering =
        deliveryKey.isEmpty()
            ? "taken as lossless"
            : "deliver their " + Place.quote(deliveryKey) + ", or all if they have none";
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
    } else if (!draft.inDegrees && !draft.hints.chooses(Column.X)) {
      Doubts.checkDegrees(draft, xKey, yKey, true);
    }
  }

  private Optional<String> key(Column column, Map<String, String> values) {
    if (!keys.equals(values.keySet())) {
      keys = Set.copyOf(values.keySet());
      keyOf.clear();
    }
    return keyOf.computeIfAbsent(column, unknown -> column.among(values.keySet(), draft.hints));
  }

  private String value(Column column, Map<String, String> values) {
    return key(column, values).map(values::get).orElse("");
  }
}
