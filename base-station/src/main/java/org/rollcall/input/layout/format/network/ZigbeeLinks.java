package org.rollcall.input.layout.format.network;

import java.util.List;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;

/**
 * What all Zigbee maps share. They come from the neighbour tables of the coordinator and routers.
 */
final class ZigbeeLinks {
  private ZigbeeLinks() {}

  static void describe(GraphCollector.Node device, String type, String name) {
    device.name = name;
    device.station = type.equalsIgnoreCase("Coordinator");
    device.endDevice = type.matches("(?i)End_?Device|GreenPower");
  }

  static void finish(GraphCollector graph, SiteDraft draft, String format, List<String> unscanned) {
    graph.finish(format);
    draft.notes.add(
        "a pair that either end lists is taken as a lossless link both ways, since LQI is no share of frames");
    draft.notes.add("a diagnosis emulates Rollcall's protocol on these links, and not Zigbee's");
    draft.note(
        "routers that did not answer the scan, so that some of their links may be missing",
        unscanned);
  }
}
