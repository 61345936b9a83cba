package org.rollcall.input.layout.format.network;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.stream.Collectors;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.NumberParser;

/** Reads a NetJSON NetworkGraph, bare or in a NetworkCollection. */
public final class NetJsonReader {
  /** What OLSR writes for a link that is down. */
  private static final double DEAD_ETX = 4096;

  private NetJsonReader() {}

  /** Some tools leave the type out, so links with a source and a cost tell the format too. */
  public static boolean fits(JsonValue json) {
    var links = json.entries("links");
    boolean declared =
        json.find("type").stream().anyMatch(type -> type.text().equals("NetworkGraph"));
    return (declared && JsonValue.anyHas(json.entries("nodes", "links"), "id", "source"))
        || links.stream().anyMatch(link -> link.has("cost") && !link.text("source").isEmpty());
  }

  public static void read(SiteDraft draft) {
    var json = draft.json().value();
    var graph = new GraphCollector(draft);
    var owners = new HashMap<String, String>();
    boolean literal = draft.reading.firstRules();
    boolean olsr2 =
        json.find("protocol").stream().anyMatch(p -> p.text().equalsIgnoreCase("olsrv2"));
    var prefixes = new HashSet<String>();
    // OLSRv2 gives the type to the link that leads to a prefix too.
    var routed =
        json.entries("links").stream()
            .filter(link -> olsr2 && isOfAPrefix(link))
            .map(link -> link.text("target"))
            .collect(Collectors.toSet());
    for (var entry : json.entries("nodes")) {
      // Elsewhere "lan" may be a device on a cable, whose ID is no prefix.
      if (!literal
          && (isOfAPrefix(entry) || routed.contains(entry.text("id")))
          && (olsr2 || entry.text("id").contains("/"))) {
        prefixes.add(entry.text("id"));
        continue;
      }
      var node = graph.node(entry.text("id"), entry.place());
      node.name = entry.text("label", "name", "properties/hostname");
      draft.power(node.id, entry.get("properties"));
      draft.mark(node.id, entry.get("properties"));
      var located = entry.get("location").isMissing() ? entry.get("properties") : entry;
      node.position = MeshNodeLocations.of(located.get("location"), draft);
      entry
          .get("local_addresses")
          .children()
          .forEach(address -> owners.put(address.text(), node.id));
    }
    var metric = metric(json);
    boolean etx = metric.matches("(?i)etx(_ff|_ffeth|_float|_fpm)?");
    int down = 0;
    int costless = 0;
    for (var link : json.entries("links")) {
      if (prefixes.contains(link.text("source")) || prefixes.contains(link.text("target"))) {
        continue;
      }
      var source = end(link.text("source"), graph, owners, link.place());
      var target = end(link.text("target"), graph, owners, link.place());
      var cost = link.text("cost", "weight");
      if (!literal && link.text("properties/status", "status").equalsIgnoreCase("down")) {
        down++;
      } else {
        costless += etx && cost.isEmpty() ? 1 : 0;
        double delivery = etx && !cost.isEmpty() ? delivery(cost, link.place()) : 1;
        graph.pair(source, target, delivery, link.place());
      }
    }
    graph.finish("NetJSON graph");
    draft.note("routed prefixes, which are no devices, left out", prefixes.size());
    draft.note("links whose status is down, left out", down);
    draft.note("links with no cost, taken as lossless", costless);
    draft.notes.add(
        etx
            ? "the metric is ETX, so each direction is taken to deliver 1 / sqrt(cost); a cost of 4096 is a dead link"
            : "the metric %s is not ETX, so every link is taken as lossless both ways"
                .formatted(FileLine.quote(metric)));
  }

  private static boolean isOfAPrefix(JsonValue entry) {
    return entry.text("properties/type").matches("(?i)attached|lan");
  }

  private static String metric(JsonValue json) {
    var metric = "";
    for (var stated : json.find("metric")) {
      if (!metric.isEmpty() && !metric.equalsIgnoreCase(stated.text())) {
        throw stated
            .place()
            .problem("the collection has graphs with different metrics; keep one graph");
      }
      metric = stated.text();
    }
    return metric;
  }

  private static double delivery(String etx, FileLine place) {
    double cost = NumberParser.withPoint("cost", etx, place);
    if (cost < 0) {
      throw place.problem("cost is %s; expected an ETX of 1 or more", FileLine.quote(etx));
    }
    return cost >= DEAD_ETX ? 0 : 1 / Math.sqrt(Math.max(1, cost));
  }

  /** A link may name a node by any of its addresses, or one that a partial view does not list. */
  private static String end(
      String id, GraphCollector graph, Map<String, String> owners, FileLine place) {
    return id.isEmpty() || graph.has(id) ? id : graph.node(owners.getOrDefault(id, id), place).id;
  }
}
