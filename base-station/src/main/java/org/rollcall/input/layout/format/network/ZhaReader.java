package org.rollcall.input.layout.format.network;

import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.JsonValue;

/** Reads the answer of Home Assistant's {@code zha/devices}: each device with its neighbours. */
public final class ZhaReader {
  private ZhaReader() {}

  public static boolean fits(JsonValue json) {
    return JsonValue.anyHas(json.objectsIn("result", "devices"), "ieee");
  }

  public static void read(SiteDraft draft) {
    var graph = new GraphCollector(draft);
    for (var entry : draft.json().value().objectsIn("result", "devices")) {
      var device = graph.node(entry.text("ieee"), entry.place());
      ZigbeeLinks.describe(
          device, entry.text("device_type"), entry.text("user_given_name", "name"));
      // A coordinator that was replaced stays on the list.
      device.station &= !entry.denies("active_coordinator");
      device.offline = entry.denies("available");
      for (var neighbour : entry.get("neighbors").children()) {
        graph.pair(neighbour.text("ieee"), device.id, 1, entry.place());
      }
    }
    ZigbeeLinks.finish(graph, draft, "ZHA list of devices");
  }
}
