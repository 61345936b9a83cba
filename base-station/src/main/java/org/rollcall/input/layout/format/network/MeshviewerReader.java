package org.rollcall.input.layout.format.network;

import java.util.LinkedHashMap;
import java.util.Locale;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the {@code meshviewer.json} of a Freifunk map. */
public final class MeshviewerReader {

  /** What one pair of interfaces delivers, from the node whose ID sorts first and back. */
  private record Entry(double out, double back, FileLine place) {
    Entry orBetter(Entry other) {
      return Math.min(other.out, other.back) > Math.min(out, back) ? other : this;
    }
  }

  private record Ends(String first, String second) {}

  private MeshviewerReader() {}

  public static boolean fits(JsonValue json) {
    return JsonValue.anyHas(json.entries("nodes", "links"), "node_id", "nodeinfo", "source_tq");
  }

  public static void read(SiteDraft draft) {
    var graph = new GraphCollector(draft);
    for (var entry : draft.json().value().entries("nodes")) {
      if (entry.has("nodeinfo")) {
        throw entry
            .place()
            .problem("this is a map's nodes.json, which has no links; give its meshviewer.json");
      }
      var node = graph.node(entry.text("node_id", "id"), entry.place());
      node.name = entry.text("hostname", "name");
      node.position = MeshNodeLocations.of(entry.get("location"), draft);
      draft.mark(node.id, entry);
      node.offline = entry.denies("is_online");
    }
    var best = new LinkedHashMap<Ends, Entry>();
    int wired = 0;
    int oneSided = 0;
    int unknown = 0;
    for (var link : draft.json().value().entries("links")) {
      var source = link.text("source");
      var target = link.text("target");
      double out = quality(link, "source_tq");
      double back = quality(link, "target_tq");
      var type = link.text("type").toLowerCase(Locale.ROOT);
      // A tunnel works both ways or not at all, and many gateways send no table of neighbours.
      if (type.matches("vpn|tunnel") && (out == 0) != (back == 0)) {
        out = Math.max(out, back);
        back = out;
        oneSided++;
      }
      boolean sorted = source.compareTo(target) < 0;
      best.merge(
          sorted ? new Ends(source, target) : new Ends(target, source),
          sorted ? new Entry(out, back, link.place()) : new Entry(back, out, link.place()),
          Entry::orBetter);
      unknown += type.matches("(wifi|wireless|vpn|other|tunnel|cable)?") ? 0 : 1;
      wired += type.matches("vpn|other|tunnel|cable") ? 1 : 0;
    }
    best.forEach(
        (ends, entry) -> {
          graph.link(ends.first(), ends.second(), entry.out(), entry.place());
          graph.link(ends.second(), ends.first(), entry.back(), entry.place());
        });
    graph.finish("meshviewer map");
    draft.notes.add(
        "source_tq and target_tq are taken as each direction's delivery, and a pair's best entry counts");
    draft.note("entries for a VPN or a cable, taken as radio links too", wired);
    draft.note("entries of an unknown type, taken as wifi", unknown);
    draft.note("VPN entries with a 0 at one end, which takes the other end's value", oneSided);
  }

  /** An end that reported nothing has 0. */
  private static double quality(JsonValue link, String key) {
    return link.has(key) ? NumberParser.share(key, link.text(key), link.place()) : 0;
  }
}
