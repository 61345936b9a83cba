package org.rollcall.input.layout.format.network;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.JsonValue;

/** Reads the answer of Home Assistant's {@code zha/devices}: each device with its neighbours. */
public final class ZhaReader {
  private ZhaReader() {}

  public static boolean fits(JsonValue json) {
    return !devices(json).isEmpty();
  }

  /** Other messages may come with the answer, and have lists of their own. */
  private static List<JsonValue> devices(JsonValue json) {
    return Stream.concat(Stream.of(json), json.find("result", "devices").stream())
        .filter(list -> JsonValue.anyHas(list.items(), "ieee"))
        .flatMap(list -> list.items().stream().filter(JsonValue::isObject))
        .toList();
  }

  public static void read(SiteDraft draft) {
    var graph = new GraphCollector(draft);
    int former = 0;
    for (var entry : devices(draft.json().value())) {
      var device = graph.node(entry.text("ieee"), entry.place());
      ZigbeeLinks.describe(
          device, entry.text("device_type"), entry.text("user_given_name", "name"));
      // A coordinator that was replaced stays on the list.
      device.station &= !entry.denies("active_coordinator");
      device.offline = entry.denies("available");
      draft.power(device.id, entry);
      for (var neighbour : entry.get("neighbors").children()) {
        if (neighbour.text("relationship").matches("(?i)Previous_?Child")
            && !draft.reading.firstRules()) {
          former++;
        } else {
          graph.pair(neighbour.text("ieee"), device.id, 1, entry.place());
        }
      }
    }
    ZigbeeLinks.finish(graph, draft, "ZHA list of devices", List.of());
    draft.note("entries for a previous child, which is a neighbour no longer, left out", former);
  }
}
