package org.rollcall.input.layout.format.network;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonValue;

/**
 * Reads Zigbee2MQTT's network map in Graphviz or PlantUML. Names go into the labels unescaped, so
 * the text is not always valid in either language. A statement is therefore told by the address
 * that opens it, and runs up to the next. A line break is only white space.
 */
public final class Zigbee2MqttDrawingReader {
  public static final String GRAPHVIZ =
      "^\\s*+(?:(?://|#)[^\\r\\n]*+\\s*+){0,50}(?:strict\\s++)?(?:di)?graph\\b[^{\\[,;\\r\\n]*+\\s*+\\{";
  public static final String PLANTUML = "(?s)^\\s*+(?:'.{0,5000}?)?@startuml";

  private static final String ADDRESS = "(0x\\p{XDigit}{16})";

  // In both, groups 1 and 2 are the ends of a link, and group 3 is a device.
  private static final Pattern DOT_STATEMENT =
      Pattern.compile("%1$s\\s*+->\\s*+%1$s|%1$s\\s*+\\[".formatted('"' + ADDRESS + '"'));
  private static final Pattern UML_STATEMENT =
      Pattern.compile("%1$s\\s*+-++>\\s*+%1$s|card\\s++%1$s\\s*+\\[".formatted(ADDRESS));

  /** What is left of a statement whose address is damaged. */
  private static final Pattern BROKEN =
      Pattern.compile("\"\\s*+->\\s*+\"|\"\\s*+\\[\\s*+style=|\\s-->\\s++0x|\\scard\\s++0x");

  private static final Pattern DOT_LABEL =
      Pattern.compile("(?s)(?>(.*?)label\\s*+=\\s*+\")\\{?+([^|]*+).*");
  private static final Pattern DOT_END = Pattern.compile("[\\];{\"]\\s*+\\}[^\"]*+$");
  private static final Pattern CARD =
      Pattern.compile("(?s)(.*?)---\\s*+" + ADDRESS + "\\s*+\\((?:0x)?(\\p{XDigit}++)\\).*");

  private final SiteDraft draft;
  private final GraphCollector graph;
  private final List<String> unscanned = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** Each line by where it starts in the text. */
  private final NavigableMap<Integer, FileLine> places = new TreeMap<>();

  private Zigbee2MqttDrawingReader(SiteDraft draft) {
    this.draft = draft;
    graph = new GraphCollector(draft);
  }

  static boolean isPlantUml(String start) {
    return Pattern.compile(PLANTUML).matcher(start).find();
  }

  public static void read(SiteDraft draft) {
    boolean uml = isPlantUml(draft.text.head());
    if (!Pattern.compile(ADDRESS).matcher(draft.text.head()).find()) {
      throw draft.text.problem(
          uml
              ? "this PlantUML file is no Zigbee2MQTT map; give its links as a list"
              : "this Graphviz file is no Zigbee2MQTT map; convert it to GML or GraphML, as with gv2gml");
    }
    var map = new Zigbee2MqttDrawingReader(draft);
    draft.text.forEachLine(map::append);
    map.finish(uml);
  }

  /** Reads a drawing that a message holds as a string. */
  static void read(JsonValue string, SiteDraft draft) {
    var map = new Zigbee2MqttDrawingReader(draft);
    string.text().lines().forEach(line -> map.append(line, string.place()));
    map.finish(isPlantUml(string.text()));
  }

  private void append(String line, FileLine place) {
    places.put(text.length(), place);
    boolean comment =
        line.matches("\\s*+(//|#|').*" + ADDRESS + ".*") && !line.contains("@startuml");
    text.append(draft.hold(comment ? "" : line.replaceAll("\\h", " "), place)).append(' ');
  }

  private void finish(boolean uml) {
    if (uml ? text.indexOf("@enduml") < 0 : !DOT_END.matcher(text).find()) {
      throw draft.text.problem(
          "the graph that opens here is never closed, so the file is cut short");
    }
    var statements = (uml ? UML_STATEMENT : DOT_STATEMENT).matcher(text).results().toList();
    for (int i = -1; i < statements.size(); i++) {
      int start = i < 0 ? 0 : statements.get(i).end();
      int end = i + 1 < statements.size() ? statements.get(i + 1).start() : text.length();
      var broken = BROKEN.matcher(text).region(start, end);
      if (broken.find()) {
        throw unexpected(broken.start());
      }
      if (i >= 0) {
        take(statements.get(i), text.substring(start, end), uml);
      }
    }
    ZigbeeLinks.finish(
        graph, draft, "Zigbee2MQTT map in " + (uml ? "PlantUML" : "Graphviz"), unscanned);
    if (uml) {
      draft.notes.add(
          "PlantUML does not say who is an end device, so all are taken to relay; the raw map says it");
    }
  }

  private void take(MatchResult statement, String rest, boolean uml) {
    var place = place(statement.start());
    var id = statement.group(3);
    if (id == null) {
      graph.pair(statement.group(1), statement.group(2), 1, place);
      return;
    }
    var parts = (uml ? CARD : DOT_LABEL).matcher(rest);
    if (!parts.matches()) {
      throw unexpected(statement.start());
    }
    if (uml) {
      var type = parts.group(3).matches("0+") ? "Coordinator" : "Router";
      ZigbeeLinks.describe(graph.node(id, place), type, parts.group(1));
    } else {
      var style = parts.group(1);
      var type =
          style.contains("bold")
              ? "Coordinator"
              : style.contains("dashed") ? "EndDevice" : "Router";
      var name = parts.group(2).replaceAll("\\\\(.)", "$1").replaceFirst("\\}?\"\\].*", "");
      ZigbeeLinks.describe(graph.node(id, place), type, name);
    }
    if (rest.contains("failed: lqi")) {
      unscanned.add(id);
    }
  }

  private FileLine place(int at) {
    return Objects.requireNonNull(places.floorEntry(at)).getValue();
  }

  private BadInputException unexpected(int at) {
    return place(at)
        .problem(
            "the text has %s; expected a device or a link, as Zigbee2MQTT writes them",
            FileLine.quote(text.substring(at, Math.min(text.length(), at + 60)).strip()));
  }
}
