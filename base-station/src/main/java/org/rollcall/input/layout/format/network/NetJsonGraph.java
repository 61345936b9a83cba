package org.rollcall.input.layout.format.network;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Graph;
import org.rollcall.input.layout.text.JsonText;
import org.rollcall.input.layout.text.Numbers;
import org.rollcall.input.layout.text.Place;

/** Reads a NetJSON NetworkGraph, bare or in a NetworkCollection. */
public final class NetJsonGraph {
  /** With sorted keys the type comes last, so a link's cost tells the format too. */
  public static final String START =
      "(?s)(?=" + JsonText.START + ")^.*\"NetworkGraph\"|" + JsonText.HOLDING + "cost\"\\s*:";

  /** What OLSR writes for a link that is down. */
  private static final double DEAD_ETX = 4096;

  private record Link(String source, String target, String cost, Place place) {}

  private final Draft draft;
  private final Graph graph;
  private final List<Link> links = new ArrayList<>();

  /** A link may name a node by any of its addresses. */
  private final Map<String, String> owners = new HashMap<>();

  private String metric = "";

  private NetJsonGraph(Draft draft) {
    this.draft = draft;
    graph = new Graph(draft);
  }

  public static void read(Draft draft) {
    var network = new NetJsonGraph(draft);
    JsonText.walk(draft.text, Set.of("nodes", "links"), network::take);
    boolean etx = network.metric.matches("(?i)etx(_ff|_ffeth|_float|_fpm)?");
    network.links.forEach(link -> network.add(link, etx));
    network.graph.finish("NetJSON graph");
    draft.notes.add(
        etx
            ? "the metric is ETX, so each direction is taken to deliver 1 / sqrt(cost); a cost of 4096 is a dead link"
            : "the metric %s is not ETX, so every link is taken as lossless both ways"
                .formatted(Place.quote(network.metric)));
  }

  private void take(String key, JsonNode part, Place place) {
    switch (key) {
      case "nodes" -> {
        var node = graph.node(JsonText.text(part, "/id"), place);
        node.name =
            draft.hold(JsonText.text(part, "/label", "/name", "/properties/hostname"), place);
        var location =
            part.has("location") ? part.path("location") : part.at("/properties/location");
        node.position = Locations.of(location, draft);
        part.path("local_addresses")
            .forEach(address -> owners.put(draft.hold(address.asText(), place), node.id));
      }
      case "links" ->
          links.add(
              new Link(
                  draft.hold(JsonText.text(part, "/source"), place),
                  draft.hold(JsonText.text(part, "/target"), place),
                  draft.hold(JsonText.text(part, "/cost", "/weight"), place),
                  place));
      case "metric" -> {
        if (!metric.isEmpty() && !metric.equalsIgnoreCase(part.asText(""))) {
          throw place.problem("the collection has graphs with different metrics; keep one graph");
        }
        metric = part.asText("");
      }
      default -> {}
    }
  }

  private void add(Link link, boolean etx) {
    var place = link.place();
    double cost = etx ? Numbers.withPoint("cost", link.cost(), place) : 1;
    if (cost < 0) {
      throw place.problem("cost is %s; expected an ETX of 1 or more", Place.quote(link.cost()));
    }
    double delivery = cost >= DEAD_ETX ? 0 : 1 / Math.sqrt(Math.max(1, cost));
    graph.pair(end(link.source(), place), end(link.target(), place), delivery, place);
  }

  /** A router's partial view may link to nodes that it does not list. */
  private String end(String id, Place place) {
    return id.isEmpty() || graph.has(id) ? id : graph.node(owners.getOrDefault(id, id), place).id;
  }
}
