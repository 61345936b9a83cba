package org.rollcall.input.layout.format.network;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.NumberParser;

/** Reads a NetJSON NetworkGraph, bare or in a NetworkCollection. */
public final class NetJsonReader {
  /** With sorted keys the type comes last, so a link's cost tells the format too. */
  public static final String START =
      "(?s)(?=" + JsonInput.START + ")^.*\"NetworkGraph\"|" + JsonInput.HOLDING + "cost\"\\s*:";

  /** What OLSR writes for a link that is down. */
  private static final double DEAD_ETX = 4096;

  private record Link(String source, String target, String cost, FileLine place) {}

  private final SiteDraft draft;
  private final GraphCollector graph;
  private final List<Link> links = new ArrayList<>();

  /** A link may name a node by any of its addresses. */
  private final Map<String, String> owners = new HashMap<>();

  private String metric = "";

  private NetJsonReader(SiteDraft draft) {
    this.draft = draft;
    graph = new GraphCollector(draft);
  }

  public static void read(SiteDraft draft) {
    var network = new NetJsonReader(draft);
    JsonInput.walk(draft.text, Set.of("nodes", "links"), network::take);
    boolean etx = network.metric.matches("(?i)etx(_ff|_ffeth|_float|_fpm)?");
    network.links.forEach(link -> network.add(link, etx));
    network.graph.finish("NetJSON graph");
    draft.notes.add(
        etx
            ? "the metric is ETX, so each direction is taken to deliver 1 / sqrt(cost); a cost of 4096 is a dead link"
            : "the metric %s is not ETX, so every link is taken as lossless both ways"
                .formatted(FileLine.quote(network.metric)));
  }

  private void take(String key, JsonNode part, FileLine place) {
    switch (key) {
      case "nodes" -> {
        var node = graph.node(JsonInput.text(part, "/id"), place);
        node.name =
            draft.hold(JsonInput.text(part, "/label", "/name", "/properties/hostname"), place);
        var location =
            part.has("location") ? part.path("location") : part.at("/properties/location");
        node.position = MeshNodeLocations.of(location, draft);
        part.path("local_addresses")
            .forEach(address -> owners.put(draft.hold(address.asText(), place), node.id));
      }
      case "links" ->
          links.add(
              new Link(
                  draft.hold(JsonInput.text(part, "/source"), place),
                  draft.hold(JsonInput.text(part, "/target"), place),
                  draft.hold(JsonInput.text(part, "/cost", "/weight"), place),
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
    double cost = etx ? NumberParser.withPoint("cost", link.cost(), place) : 1;
    if (cost < 0) {
      throw place.problem("cost is %s; expected an ETX of 1 or more", FileLine.quote(link.cost()));
    }
    double delivery = cost >= DEAD_ETX ? 0 : 1 / Math.sqrt(Math.max(1, cost));
    graph.pair(end(link.source(), place), end(link.target(), place), delivery, place);
  }

  /** A router's partial view may link to nodes that it does not list. */
  private String end(String id, FileLine place) {
    return id.isEmpty() || graph.has(id) ? id : graph.node(owners.getOrDefault(id, id), place).id;
  }
}
