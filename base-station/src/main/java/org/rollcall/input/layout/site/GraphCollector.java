package org.rollcall.input.layout.site;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Point;
import org.rollcall.input.layout.text.FileLine;

/**
 * Gathers a file that lists nodes and links apart, in any order, and then fills the draft. Of two
 * entries for one direction the better counts.
 */
public final class GraphCollector {
  private static final int BYTES_PER_ENTRY = 200;

  /** A node as the file describes it. */
  public static final class Node {
    public final FileLine place;
    public String id;
    public String name = "";
    public String power = "";
    public @Nullable Point position;
    public boolean endDevice;
    public boolean station;
    public boolean gateway;

    /** Whether the file says that it was down. */
    public boolean offline;

    private Node(String id, FileLine place) {
      this.id = id;
      this.place = place;
    }
  }

  private record Direction(String from, String to) {}

  private final SiteDraft draft;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<Direction, Double> stated = new LinkedHashMap<>();
  private final Map<Direction, Double> implied = new LinkedHashMap<>();

  public GraphCollector(SiteDraft draft) {
    this.draft = draft;
  }

  /** The node that links know by this key, which is also its ID unless that is changed. */
  public Node node(String key, FileLine place) {
    return nodes.computeIfAbsent(key, id -> new Node(draft.hold(id, place), place));
  }

  public boolean has(String key) {
    return nodes.containsKey(key);
  }

  /** One direction. */
  public void link(String from, String to, double delivery, FileLine place) {
    if (from.isEmpty() || to.isEmpty()) {
      throw place.problem("this link lacks an end; expected the IDs of two nodes");
    }
    draft.budget.spend(BYTES_PER_ENTRY + 2L * (from.length() + to.length()), place);
    stated.merge(new Direction(from, to), delivery, Math::max);
  }

  /** A link that holds for the way back too, unless that has an entry of its own. */
  public void pair(String from, String to, double delivery, FileLine place) {
    link(from, to, delivery, place);
    implied.merge(new Direction(to, from), delivery, Math::max);
  }

  /** Fills the draft. {@code format} opens the notes. */
  public void finish(String format) {
    if (nodes.isEmpty()) {
      throw draft.text.problem("this %s has no nodes", format);
    }
    draft.noteFormat(format + ", " + nodes.size() + " nodes");
    draft.needsPositions &= draft.reading.byDistance();
    boolean anyPlaced = nodes.values().stream().anyMatch(node -> node.position != null);
    nodes.values().forEach(node -> add(node, anyPlaced));
    implied.forEach(stated::putIfAbsent);
    var strangers = new LinkedHashSet<String>();
    stated.forEach(
        (link, delivery) -> {
          Node from = nodes.get(link.from());
          Node to = nodes.get(link.to());
          if (from == null || to == null) {
            strangers.add(from == null ? link.from() : link.to());
            return;
          }
          draft.links.add(
              draft.nodes.indexOf(from.id), draft.nodes.indexOf(to.id), delivery, from.place);
        });
    draft.note(
        "ends of links that are not among the file's nodes, left out", List.copyOf(strangers));
    draft.note(
        "offline by the file's account, but alive here unless --dead names them",
        nodes.values().stream().filter(node -> node.offline).map(node -> node.id).toList());
  }

  private void add(Node node, boolean anyPlaced) {
    Point at = node.position;
    if (at != null) {
      draft.add(node.id, at.x(), at.y(), at.z(), node.place);
    } else if (anyPlaced) {
      draft.addUnplaced(node.id, node.place);
    } else {
      draft.nodes.add(node.id, node.place);
    }
    draft.name(node.id, node.name);
    draft.power(node.id, node.power);
    if (node.endDevice) {
      draft.neverRelays(node.id);
    }
    if (node.gateway || node.station) {
      draft.gateways.add(node.id);
    }
    if (node.station && draft.station == null && draft.nodes.indexOf(node.id) >= 0) {
      draft.station = node.id;
    }
  }
}
