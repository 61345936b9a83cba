package org.rollcall.input.layout.format.network;

import java.util.Set;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.JsonInput;

/** Reads the answer of Home Assistant's {@code zha/devices}: each device with its neighbours. */
public final class ZhaReader {
  public static final String START = JsonInput.HOLDING + "ieee\"\\s*:";

  private ZhaReader() {}

  public static void read(SiteDraft draft) {
    var graph = new GraphCollector(draft);
    JsonInput.walk(
        draft.text,
        Set.of("", "result", "devices"),
        (list, entry, place) -> {
          if (!entry.isObject()) {
            return;
          }
          var id = JsonInput.text(entry, "/ieee");
          var device = graph.node(id, place);
          var name = draft.hold(JsonInput.text(entry, "/user_given_name", "/name"), place);
          ZigbeeLinks.describe(device, JsonInput.text(entry, "/device_type"), name);
          // A coordinator that was replaced stays on the list.
          device.station &= entry.path("active_coordinator").asBoolean(true);
          device.offline = !entry.path("available").asBoolean(true);
          entry
              .path("neighbors")
              .forEach(neighbour -> graph.pair(JsonInput.text(neighbour, "/ieee"), id, 1, place));
        });
    ZigbeeLinks.finish(graph, draft, "ZHA list of devices");
  }
}
