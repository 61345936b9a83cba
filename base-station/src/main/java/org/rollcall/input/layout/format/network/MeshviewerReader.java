package org.rollcall.input.layout.format.network;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the {@code meshviewer.json} of a Freifunk map. */
public final class MeshviewerReader {
  public static final String START = JsonInput.HOLDING + "(?:source_tq|node_id)\"\\s*:";

  /** What one pair of interfaces delivers, from the node whose ID sorts first and back. */
  private record Entry(double out, double back, FileLine place) {
    Entry orBetter(Entry other) {
      return Math.min(other.out, other.back) > Math.min(out, back) ? other : this;
    }
  }

  private record Ends(String first, String second) {}

  private final SiteDraft draft;
  private final GraphCollector graph;
  private final Map<Ends, Entry> best = new LinkedHashMap<>();
  private int wired;

  private MeshviewerReader(SiteDraft draft) {
    this.draft = draft;
    graph = new GraphCollector(draft);
  }

  public static void read(SiteDraft draft) {
    var map = new MeshviewerReader(draft);
    JsonInput.walk(draft.text, Set.of("nodes", "links"), map::take);
    map.best.forEach(
        (ends, entry) -> {
          map.graph.link(ends.first(), ends.second(), entry.out(), entry.place());
          map.graph.link(ends.second(), ends.first(), entry.back(), entry.place());
        });
    map.graph.finish("meshviewer map");
    draft.notes.add(
        "source_tq and target_tq are taken as each direction's delivery, and a pair's best entry counts");
    draft.note("entries for a VPN or a cable, taken as radio links too", map.wired);
  }

  private void take(String key, JsonNode part, FileLine place) {
    if (key.equals("nodes")) {
      if (part.has("nodeinfo")) {
        throw place.problem(
            "this is a map's nodes.json, which has no links; give its meshviewer.json");
      }
      var node = graph.node(JsonInput.text(part, "/node_id", "/id"), place);
      node.name = draft.hold(JsonInput.text(part, "/hostname", "/name"), place);
      node.position = MeshNodeLocations.of(part.path("location"), draft);
      node.offline = !part.path("is_online").asBoolean(true);
    } else if (key.equals("links")) {
      var source = draft.hold(JsonInput.text(part, "/source"), place);
      var target = draft.hold(JsonInput.text(part, "/target"), place);
      double out = quality(part, "source_tq", place);
      double back = quality(part, "target_tq", place);
      boolean sorted = source.compareTo(target) < 0;
      best.merge(
          sorted ? new Ends(source, target) : new Ends(target, source),
          sorted ? new Entry(out, back, place) : new Entry(back, out, place),
          Entry::orBetter);
      wired += JsonInput.text(part, "/type").matches("vpn|other|tunnel|cable") ? 1 : 0;
    }
  }

  /** An end that reported nothing has 0. */
  private static double quality(JsonNode link, String key, FileLine place) {
    return link.hasNonNull(key) ? NumberParser.share(key, link.path(key).asText(), place) : 0;
  }
}
