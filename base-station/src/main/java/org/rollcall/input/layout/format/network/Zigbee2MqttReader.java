package org.rollcall.input.layout.format.network;

import java.util.ArrayList;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.JsonValue;

/** Reads Zigbee2MQTT's network map: raw or drawn, bare or inside the message that carried it. */
public final class Zigbee2MqttReader {
  private Zigbee2MqttReader() {}

  public static boolean fits(JsonValue json) {
    return JsonValue.anyHas(json.entries("nodes", "links"), "ieeeAddr", "sourceIeeeAddr")
        || json.find("value", "payload").stream().anyMatch(Zigbee2MqttReader::holdsAMap);
  }

  private static boolean holdsAMap(JsonValue string) {
    return string.key().equals("value")
        ? string.text().startsWith("digraph") || Zigbee2MqttDrawingReader.isPlantUml(string.text())
        : string.text().startsWith("{");
  }

  public static void read(SiteDraft draft) {
    var json = draft.json().value();
    var string =
        json.find("value", "payload").stream().filter(Zigbee2MqttReader::holdsAMap).findFirst();
    if (json.entries("nodes").isEmpty() && string.isPresent()) {
      if (string.get().key().equals("payload")) {
        throw string
            .get()
            .place()
            .problem("the payload is JSON inside a string; take it out, as with jq -r .payload");
      }
      Zigbee2MqttDrawingReader.read(string.get(), draft);
      return;
    }
    var graph = new GraphCollector(draft);
    var unscanned = new ArrayList<String>();
    for (var entry : json.entries("nodes")) {
      var device = graph.node(entry.text("ieeeAddr"), entry.place());
      ZigbeeLinks.describe(device, entry.text("type"), entry.text("friendlyName", "friendly_name"));
      draft.power(device.id, entry);
      if (entry.get("failed").items().stream().anyMatch(table -> table.text().contains("lqi"))) {
        unscanned.add(device.id);
      }
    }
    for (var link : json.entries("links")) {
      var source = link.text("source/ieeeAddr", "sourceIeeeAddr", "source");
      var target = link.text("target/ieeeAddr", "targetIeeeAddr", "target");
      graph.pair(source, target, 1, link.place());
    }
    ZigbeeLinks.finish(graph, draft, "Zigbee2MQTT map", unscanned);
  }
}
