package org.rollcall.input.layout.format.network;

import java.util.Set;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Graph;
import org.rollcall.input.layout.text.JsonText;

/** Reads the answer of Home Assistant's {@code zha/devices}: each device with its neighbours. */
public final class ZhaDevices {
  public static final String START = JsonText.HOLDING + "ieee\"\\s*:";

  private ZhaDevices() {}

  public static void read(Draft draft) {
    var graph = new Graph(draft);
    JsonText.walk(
        draft.text,
        Set.of("", "result", "devices"),
        (list, entry, place) -> {
          if (!entry.isObject()) {
            return;
          }
          var id = JsonText.text(entry, "/ieee");
          var device = graph.node(id, place);
          var name = draft.hold(JsonText.text(entry, "/user_given_name", "/name"), place);
          Zigbee.describe(device, JsonText.text(entry, "/device_type"), name);
          // A coordinator that was replaced stays on the list.
          device.station &= entry.path("active_coordinator").asBoolean(true);
          device.offline = !entry.path("available").asBoolean(true);
          entry
              .path("neighbors")
              .forEach(neighbour -> graph.pair(JsonText.text(neighbour, "/ieee"), id, 1, place));
        });
    Zigbee.finish(graph, draft, "ZHA list of devices");
  }
}
