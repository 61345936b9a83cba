package org.rollcall.input.layout.format.network;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonValue;

/** Reads Zigbee2MQTT's network map: raw or Graphviz, bare or inside the message that carried it. */
public final class Zigbee2MqttReader {
  public static final String GRAPHVIZ =
      "^\\s*+(?:(?://|#)[^\\r\\n]*+\\s*+){0,50}(?:strict\\s++)?(?:di)?graph\\b[^{\\[,;\\r\\n]*+\\s*+\\{";

  // Names go into the labels unescaped, so the text is not always valid Graphviz. Its lines are
  // regular.
  private static final String ADDRESS = "\"(0x\\p{XDigit}{16})\"";
  private static final Pattern EDGE =
      Pattern.compile("\\s*+" + ADDRESS + "\\s*+->\\s*+" + ADDRESS + ".*");
  private static final Pattern DEVICE =
      Pattern.compile("\\s*+" + ADDRESS + "\\s*+\\[(?>(.*?)label=\")\\{?+([^|]*+)(.*)");

  private final SiteDraft draft;
  private final GraphCollector graph;
  private final List<String> unscanned = new ArrayList<>();
  private boolean closed;

  private Zigbee2MqttReader(SiteDraft draft) {
    this.draft = draft;
    graph = new GraphCollector(draft);
  }

  public static boolean fits(JsonValue json) {
    return JsonValue.anyHas(json.entries("nodes", "links"), "ieeeAddr", "sourceIeeeAddr")
        || json.find("value", "payload").stream().anyMatch(Zigbee2MqttReader::holdsAMap);
  }

  private static boolean holdsAMap(JsonValue string) {
    return string.text().startsWith(string.key().equals("value") ? "digraph" : "{");
  }

  public static void read(SiteDraft draft) {
    var json = draft.json().value();
    var map = new Zigbee2MqttReader(draft);
    json.entries("nodes").forEach(map::takeDevice);
    for (var link : json.entries("links")) {
      var source = link.text("source/ieeeAddr", "sourceIeeeAddr", "source");
      var target = link.text("target/ieeeAddr", "targetIeeeAddr", "target");
      map.graph.pair(source, target, 1, link.place());
    }
    if (json.entries("nodes").isEmpty()) {
      json.find("value", "payload").stream()
          .filter(Zigbee2MqttReader::holdsAMap)
          .forEach(map::takeString);
    }
    map.finish("Zigbee2MQTT map");
  }

  public static void readGraphviz(SiteDraft draft) {
    if (!Pattern.compile(ADDRESS).matcher(draft.text.head()).find()) {
      throw draft.text.problem(
          "this Graphviz file is no Zigbee2MQTT map; convert it to GML or GraphML, as with gv2gml");
    }
    var map = new Zigbee2MqttReader(draft);
    draft.text.forEachLine(map::takeLine);
    if (!map.closed) {
      throw draft.text.problem(
          "the graph that opens here is never closed, so the file is cut short");
    }
    map.finish("Zigbee2MQTT map in Graphviz");
  }

  private void finish(String format) {
    ZigbeeLinks.finish(graph, draft, format);
    draft.note(
        "routers that did not answer the scan, so that some of their links may be missing",
        unscanned);
  }

  private void takeDevice(JsonValue entry) {
    var device = graph.node(entry.text("ieeeAddr"), entry.place());
    ZigbeeLinks.describe(device, entry.text("type"), entry.text("friendlyName", "friendly_name"));
    if (entry.get("failed").items().stream().anyMatch(table -> table.text().contains("lqi"))) {
      unscanned.add(device.id);
    }
  }

  private void takeString(JsonValue string) {
    var place = string.place();
    if (string.key().equals("payload")) {
      throw place.problem(
          "the payload is JSON inside a string; take it out, as with jq -r .payload");
    }
    string.text().lines().forEach(line -> takeLine(line, place));
  }

  private void takeLine(String line, FileLine place) {
    var edge = EDGE.matcher(line);
    var device = DEVICE.matcher(line);
    if (edge.matches()) {
      graph.pair(edge.group(1), edge.group(2), 1, place);
    } else if (device.matches()) {
      var style = device.group(2);
      var type =
          style.contains("bold")
              ? "Coordinator"
              : style.contains("dashed") ? "EndDevice" : "Router";
      var name = device.group(3).replaceAll("\\\\(.)", "$1").replaceFirst("\\}?\"\\];?\\s*+$", "");
      ZigbeeLinks.describe(graph.node(device.group(1), place), type, draft.hold(name, place));
      if (device.group(4).contains("failed: lqi")) {
        unscanned.add(device.group(1));
      }
    } else if (line.stripLeading().startsWith("\"")) {
      throw place.problem(
          "the line is %s; expected a device or a link, as Zigbee2MQTT writes them",
          FileLine.quote(line.strip()));
    }
    closed |= line.strip().equals("}");
  }
}
