package org.rollcall.input.layout.format.network;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.XmlInput;
import org.rollcall.input.layout.text.XmlInput.Element;

/**
 * Reads GraphML, through {@link XmlInput} for its limits and line numbers. The nodes of a nested
 * graph join those around it.
 */
public final class GraphMlReader {
  public static final String START = XmlInput.ROOT + "graphml\\b";

  private final SiteDraft draft;
  private final AttributedGraph graph;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, String> nodeDefaults = new LinkedHashMap<>();
  private final Map<String, String> edgeDefaults = new LinkedHashMap<>();

  /** The values of the nodes and edges that are open, the innermost first. */
  private final Deque<Map<String, String>> open = new ArrayDeque<>();

  private int graphs;

  private GraphMlReader(SiteDraft draft) {
    this.draft = draft;
    graph = new AttributedGraph(draft);
  }

  public static void read(SiteDraft draft) {
    var file = new GraphMlReader(draft);
    XmlInput.walk(draft.text, file::open, file::close);
    file.graph.finish("GraphML graph", false);
  }

  private void open(Element element) {
    if (isMember(element)) {
      var defaults = element.name.equals("node") ? nodeDefaults : edgeDefaults;
      open.push(new LinkedHashMap<>(defaults));
    } else if (element.name.equals("key")) {
      keyNames.put(
          draft.hold(element.attribute("id"), element.place),
          draft.hold(element.attribute("attr.name"), element.place));
    } else if (element.name.equals("hyperedge")) {
      throw element.place.problem(
          "a hyperedge is no link between two nodes; give each pair an edge");
    } else if (element.path().equals("/graphml/graph") && ++graphs > 1) {
      throw element.place.problem("a second graph starts here; keep one");
    }
  }

  private void close(Element element) {
    var parent = element.parent();
    if (isMember(element) && element.name.equals("node")) {
      graph.node(element.attribute("id"), open.pop(), element.place);
    } else if (isMember(element)) {
      var own = element.attribute("directed");
      boolean directed =
          own.isEmpty()
              ? parent.attribute("edgedefault").equals("directed")
              : own.matches("true|1");
      var source = element.attribute("source");
      graph.edge(source, element.attribute("target"), directed, open.pop(), element.place);
    } else if (element.name.equals("data") && isMember(parent)) {
      put(open.element(), element.attribute("key"), element);
    } else if (element.name.equals("default") && parent.name.equals("key")) {
      if (parent.attribute("for").matches("node|all|")) {
        put(nodeDefaults, parent.attribute("id"), element);
      }
      if (parent.attribute("for").matches("edge|all|")) {
        put(edgeDefaults, parent.attribute("id"), element);
      }
    } else if (element.name.equals("NodeLabel") && !open.isEmpty()) {
      open.element().putIfAbsent("label", element.text()); // Where yEd keeps it.
    }
  }

  private void put(Map<String, String> values, String key, Element element) {
    var name = keyNames.getOrDefault(key, "");
    if (values.size() == InputLimits.MAX_ATTRIBUTES) {
      throw element.place.problem(
          "a node or an edge has more values than the limit of %d", InputLimits.MAX_ATTRIBUTES);
    }
    if (!element.text().isEmpty()) {
      values.put(name.isEmpty() ? key : name, element.text());
    }
  }

  private static boolean isMember(Element element) {
    return (element.name.equals("node") || element.name.equals("edge"))
        && element.parent().name.equals("graph");
  }
}
