package org.rollcall.input.layout.format.simulator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.signal.DistanceFading;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.XmlInput.Element;

/** The radio medium of a Cooja simulation. What a file leaves out has Cooja's own default. */
final class CoojaRadioMedium {
  /** A class of the same name in another package may do anything. */
  private static final Pattern COOJAS_OWN =
      Pattern.compile("(?:(?:org\\.contikios|se\\.sics)\\.cooja\\.radiomediums\\.)?(\\w+)");

  private record Edge(String from, String to, double ratio, String channel, FileLine place) {}

  private final SiteDraft draft;
  private final Map<String, Double> values = new HashMap<>();
  private final Map<String, String> edge = new HashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private String className = "";
  private boolean drifts;

  CoojaRadioMedium(SiteDraft draft) {
    this.draft = draft;
  }

  /** Takes an element, given its path within the medium's. */
  void take(String path, Element element) {
    if (draft.reading.firstRules() && !path.matches("|/success_ratio_[tr]x|/\\w+_range")) {
      return;
    }
    switch (path) {
      case "" -> className = element.text();
      case "/success_ratio" -> values.put("success_ratio_tx", ratio(element));
      case "/success_ratio_tx", "/success_ratio_rx" -> values.put(element.name, ratio(element));
      case "/transmitting_range", "/interference_range", "/path_loss_exponent", "/awgn_sigma" -> {
        if (element.number() < 0 || element.number() > InputLimits.MAX_COORDINATE_METRES) {
          throw element.place.problem(
              "%s is %s; expected 0 to 1e9", element.name, FileLine.quote(element.text()));
        }
        values.put(element.name, element.number());
      }
      case "/rx_sensitivity", "/rssi_inflection_point" ->
          values.put(element.name, element.number());
      case "/enable_time_variation" -> drifts = element.text().equalsIgnoreCase("true");
      case "/edge/source",
          "/edge/src",
          "/edge/dest",
          "/edge/ratio",
          "/edge/dest/radio",
          "/edge/dest/ratio",
          "/edge/dest/channel" ->
          edge.put(element.name, element.text());
      case "/edge" -> addEdge(element.place);
      default -> {}
    }
  }

  private void addEdge(FileLine place) {
    // The oldest files name a mote as Cooja shows it, such as "Sky 7".
    var from = edge.getOrDefault("source", edge.getOrDefault("src", "").replaceFirst(".*\\D", ""));
    var to =
        edge.getOrDefault("radio", edge.getOrDefault("dest", "").replaceFirst("(?s).*\\D", ""));
    double ratio = NumberParser.share("ratio", edge.getOrDefault("ratio", "1"), place);
    edges.add(
        new Edge(
            draft.hold(from, place),
            draft.hold(to, place),
            ratio,
            draft.hold(edge.getOrDefault("channel", "-1"), place),
            place));
    edge.clear();
  }

  /** Gives the draft its radio or its links, once it has its motes. */
  void apply() {
    var own = COOJAS_OWN.matcher(className);
    var kind = own.matches() ? own.group(1) : "";
    double tx = value("success_ratio_tx", 1);
    double rx = value("success_ratio_rx", 1);
    if (draft.reading.firstRules()) {
      kind = className.endsWith("UDGM") ? "UDGM" : "";
    }
    var ratios = "success ratios %s sending and %s receiving".formatted(tx, rx);
    switch (kind) {
      case "UDGM" -> {
        // The first rules drew both ratios for each neighbour.
        boolean shared = !draft.reading.firstRules();
        disk(kind, 50, shared ? tx : 1, new DistanceFading.Square(shared ? 1 : tx, rx), ratios);
      }
      case "UDGMConstantLoss" ->
          disk(
              kind,
              50,
              tx,
              new DistanceFading.Square(rx, 1),
              ratios + ", at any distance within it");
      case "LogisticLoss" -> logistic(tx);
      case "DirectedGraphMedium" -> graph();
      case "SilentRadioMedium" -> disk(kind, 0, 1, DistanceFading.NONE, "no frame is sent");
      default ->
          draft.notes.add(
              "the radio medium %s is not modelled, so only the positions are used, with lossless links within --range"
                  .formatted(className.isEmpty() ? "is not named and" : FileLine.quote(className)));
    }
  }

  private void logistic(double tx) {
    double edgeDb = value("rx_sensitivity", -100) - value("rssi_inflection_point", -92);
    var curve =
        new DistanceFading.Logistic(edgeDb, value("path_loss_exponent", 3), value("awgn_sigma", 3));
    double half = curve.reach(0.5);
    var how =
        "success ratio %s sending, and half of the frames received up to %s%% of the range"
            .formatted(tx, Math.round(100 * Math.sqrt(Math.max(0, half))));
    disk("LogisticLoss", 20, tx, curve, how);
    if (!values.containsKey("transmitting_range")) {
      draft.notes.add(
          "the file states no range, so 20 m is assumed; a newer Cooja takes it from each radio's power, so check it and give --range");
    }
    if (drifts) {
      draft.notes.add("the medium's drift over time is not modelled");
    }
  }

  private void disk(String kind, double usualMetres, double tx, DistanceFading fading, String how) {
    double range = value("transmitting_range", usualMetres);
    draft.disk =
        new DiscLinks(
            range,
            Math.max(range, value("interference_range", range)),
            tx,
            fading,
            0,
            NodeRadioTraits.ALIKE);
    draft.notes.add(kind + " medium: range " + range + " m, " + how);
    if (range == 0 && !draft.reading.byDistance()) {
      draft.notes.add("at a range of 0 nothing arrives; give --range to link the motes");
    }
  }

  private void graph() {
    if (edges.isEmpty()) {
      disk("DirectedGraphMedium", 0, 1, DistanceFading.NONE, "no edges");
      return;
    }
    for (var each : edges) {
      int sender = draft.nodes.indexOf(each.from());
      draft.links.add(sender, draft.nodes.indexOf(each.to()), each.ratio(), each.place());
    }
    if (draft.links.size() == 0) {
      var first = edges.get(0).place();
      throw first.problem(
          "no edge of the medium joins two motes of the simulation; check their IDs");
    }
    draft.notes.add(
        "DirectedGraphMedium: each of its %s edges is one direction, and distance plays no part"
            .formatted(edges.size()));
    draft.note(
        "edges for one channel only, taken for all",
        edges.stream().filter(each -> !each.channel().startsWith("-")).count());
  }

  private double value(String name, double usual) {
    return values.getOrDefault(name, usual);
  }

  private static double ratio(Element element) {
    return NumberParser.share(element.name, element.text(), element.place);
  }
}
