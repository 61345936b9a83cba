package org.rollcall.input.layout.format.network;

import java.util.HashMap;
import java.util.Map;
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
    for (var entry : json.entries("nodes")) {
      var node = graph.node(entry.text("id"), entry.place());
      node.name = entry.text("label", "name", "properties/hostname");
      var located = entry.get("location").isMissing() ? entry.get("properties") : entry;
      node.position = MeshNodeLocations.of(located.get("location"), draft);
      entry
          .get("local_addresses")
          .children()
          .forEach(address -> owners.put(address.text(), node.id));
    }
    var metric = metric(json);
    boolean etx = metric.matches("(?i)etx(_ff|_ffeth|_float|_fpm)?");
    for (var link : json.entries("links")) {
      double delivery = etx ? delivery(link.text("cost", "weight"), link.place()) : 1;
      var source = end(link.text("source"), graph, owners, link.place());
      graph.pair(
          source, end(link.text("target"), graph, owners, link.place()), delivery, link.place());
    }
    graph.finish("NetJSON graph");
    draft.notes.add(
        etx
            ? "the metric is ETX, so each direction is taken to deliver 1 / sqrt(cost); a cost of 4096 is a dead link"
            : "the metric %s is not ETX, so every link is taken as lossless both ways"
                .formatted(FileLine.quote(metric)));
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
