package org.rollcall.input.layout.format.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.InputLimits;

/**
 * Reads the Graph Modelling Language: keys, each with a number, a string or a list in brackets.
 * JGraphT's importer ignores {@code directed} and holds the whole parse tree.
 */
public final class GmlReader {
  public static final String START =
      "(?m)^\\h*+(?:Creator\\h++\"[^\"\\r\\n]*+\"\\h*+)?graph\\s*+\\[";

  private static final Pattern TOKEN =
      Pattern.compile("#.*|[\\[\\]]|\"[^\"]*+\"?|[^\\s\\[\\]\"]++");

  private static final int BYTES_PER_EDGE = 200;

  /** It waits for the end, since {@code directed} may stand after it. */
  private record Edge(Map<String, String> values, FileLine place) {}

  private final SiteDraft draft;
  private final AttributedGraph graph;
  private final List<Edge> edges = new ArrayList<>();
  private final List<String> lists = new ArrayList<>();
  private Map<String, String> values = new LinkedHashMap<>();
  private @Nullable String key;
  private FileLine start;
  private boolean inString;
  private boolean directed;
  private int graphs;

  private GmlReader(SiteDraft draft) {
    this.draft = draft;
    graph = new AttributedGraph(draft);
    start = draft.text.at(1);
  }

  public static void read(SiteDraft draft) {
    var file = new GmlReader(draft);
    draft.text.forEachLine(file::takeLine);
    if (!file.lists.isEmpty() || file.inString) {
      throw file.start.problem(
          "a list or a string is never closed, so the GML is cut short or malformed");
    }
    for (var edge : file.edges) {
      var source = edge.values().getOrDefault("source", "");
      var target = edge.values().getOrDefault("target", "");
      file.graph.edge(source, target, file.directed, edge.values(), edge.place());
    }
    file.graph.finish("GML graph", true);
  }

  /** Of a string that runs over several lines, only the first is kept. */
  private void takeLine(String line, FileLine place) {
    int from = inString ? line.indexOf('"') + 1 : 0;
    if (inString && from == 0) {
      return;
    }
    inString = false;
    for (var tokens = TOKEN.matcher(line).region(from, line.length()); tokens.find(); ) {
      var token = tokens.group();
      if (!token.startsWith("#")) {
        take(token, place);
      }
    }
  }

  private void take(String token, FileLine place) {
    var name = key;
    key = null;
    if (name == null && token.equals("]") && !lists.isEmpty()) {
      close();
    } else if (name == null && (Character.isLetter(token.charAt(0)) || token.startsWith("_"))) {
      key = token;
    } else if (name == null || token.equals("]")) {
      throw place.problem(
          "the GML is malformed at %s; expected keys, each with a value", FileLine.quote(token));
    } else if (token.equals("[")) {
      open(name, place);
    } else {
      boolean quoted = token.startsWith("\"");
      inString = quoted && (token.length() == 1 || !token.endsWith("\""));
      var value = quoted ? token.substring(1, token.length() - (inString ? 0 : 1)) : token;
      if (lists.size() == 2
          && values.size() < InputLimits.MAX_ATTRIBUTES
          && value.length() <= 4 * InputLimits.MAX_ID_CHARS) {
        values.put(draft.hold(name, place), draft.hold(unescaped(value), place));
      } else if (lists.size() == 1 && name.equals("directed")) {
        directed = value.equals("1");
      }
    }
  }

  private static String unescaped(String value) {
    try {
      return StringEscapeUtils.unescapeHtml4(value);
    } catch (IllegalArgumentException noSuchCharacter) {
      return value;
    }
  }

  private void open(String name, FileLine place) {
    lists.add(name);
    if (lists.size() > InputLimits.MAX_NESTING) {
      throw place.problem("lists are nested past the limit of %d", InputLimits.MAX_NESTING);
    }
    if (lists.equals(List.of("graph")) && ++graphs > 1) {
      throw place.problem("a second graph starts here; keep one");
    }
    if (lists.size() == 2) {
      values = new LinkedHashMap<>();
      start = place;
    }
  }

  private void close() {
    if (lists.equals(List.of("graph", "node"))) {
      graph.node(values.getOrDefault("id", values.getOrDefault("label", "")), values, start);
    } else if (lists.equals(List.of("graph", "edge"))) {
      draft.budget.spend(BYTES_PER_EDGE, start);
      edges.add(new Edge(values, start));
    }
    lists.remove(lists.size() - 1);
  }
}
