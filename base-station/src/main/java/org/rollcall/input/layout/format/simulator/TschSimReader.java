package org.rollcall.input.layout.format.simulator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Point;
import org.rollcall.field.signal.DistanceFading;
import org.rollcall.input.layout.site.GraphCollector;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the nodes and connections in a configuration of TSCH-Sim. */
public final class TschSimReader {
  /** A connection between types stands for every pair, so the work grows with the square. */
  private static final int MAX_PAIRS = 25_000_000;

  private static final int MAX_NODES = 100_000;
  private static final Point ORIGIN = new Point(0, 0, 0);

  /** A node, and the entry of its type, whose settings override the file's. */
  private record Mote(GraphCollector.Node node, JsonValue type) {}

  private record Direction(String from, String to) {}

  private final SiteDraft draft;
  private final JsonValue config;
  private final GraphCollector graph;
  private final Map<String, Mote> motes = new LinkedHashMap<>();
  private final Map<String, List<Mote>> types = new HashMap<>();

  /** A later connection replaces an earlier one. */
  private final Map<Direction, Double> links = new LinkedHashMap<>();

  private boolean anyPlaced;
  private long pairs;
  private int strays;

  private TschSimReader(SiteDraft draft) {
    this.draft = draft;
    config = draft.json().value();
    graph = new GraphCollector(draft);
  }

  public static boolean fits(JsonValue json) {
    return json.get("NODE_TYPES").isList() || json.has("POSITIONING_NUM_NODES");
  }

  public static void read(SiteDraft draft) {
    new TschSimReader(draft).read();
  }

  private void read() {
    if (!config.text("TRACE_FILE").isEmpty()) {
      throw draft.text.problem(
          "the links are in the trace %s, which is never opened from here; give that file as --links",
          FileLine.quote(config.text("TRACE_FILE")));
    }
    var entries = config.get("NODE_TYPES").items();
    int next = 1;
    for (var type : entries) {
      next = addNodes(type, next);
    }
    if (motes.isEmpty()) {
      throw generated(config.place());
    }
    entries.forEach(type -> type.get("POSITIONS").items().forEach(this::place));
    config.get("POSITIONS").items().forEach(this::place);
    for (var type : entries) {
      for (var entry : type.get("CONNECTIONS").items()) {
        connect(ofType(type.text("NAME")), ofType(entry.text("NODE_TYPE", "TO_NODE_TYPE")), entry);
      }
    }
    for (var entry : config.get("CONNECTIONS").items()) {
      connect(end(entry, "FROM"), end(entry, "TO"), entry);
    }
    if (pairs == 0 && strays == 0) {
      var all = List.copyOf(motes.values());
      connect(all, all, "LogisticLoss", config);
    }
    links.forEach((link, share) -> graph.link(link.from(), link.to(), share, config.place()));
    graph.finish("TSCH-Sim configuration");
    draft.notes.add(
        "a connection is one direction, and delivers what its link model gives; schedules, traffic and mobility are not used");
    draft.note("connections and positions of an unknown node or type, left out", strays);
  }

  /** Gives the ID that follows the type's last. */
  private int addNodes(JsonValue type, int usualStart) {
    int start = type.has("START_ID") ? whole(type.get("START_ID")) : usualStart;
    int count = whole(type.get("COUNT"));
    if (motes.size() + count > MAX_NODES) {
      throw type.place().problem("more nodes than the limit of %,d for TSCH-Sim", MAX_NODES);
    }
    for (int number = start; number < start + count; number++) {
      var mote = new Mote(graph.node(Integer.toString(number), type.place()), type);
      if (motes.put(mote.node.id, mote) != null) {
        throw type.place().problem("two types have a node %d; change a START_ID", number);
      }
      mote.node.station = number == 1;
      mote.node.endDevice = isOn(mote, "ROUTING_IS_LEAF");
      types.computeIfAbsent(type.text("NAME"), name -> new ArrayList<>()).add(mote);
    }
    return count == 0 ? usualStart : start + count;
  }

  private void place(JsonValue entry) {
    var mote = motes.get(entry.text("ID"));
    if (mote == null) {
      strays++;
    } else {
      mote.node.position = new Point(number(entry.get("X"), 0), number(entry.get("Y"), 0), 0);
      anyPlaced = true;
    }
  }

  private List<Mote> ofType(String name) {
    return types.getOrDefault(name, List.of());
  }

  private List<Mote> end(JsonValue entry, String side) {
    var type = entry.text("NODE_TYPE", side + "_NODE_TYPE");
    var mote = motes.get(entry.text(side + "_ID"));
    return type.isEmpty() && mote != null ? List.of(mote) : ofType(type);
  }

  private void connect(List<Mote> senders, List<Mote> receivers, JsonValue entry) {
    strays += senders.isEmpty() || receivers.isEmpty() ? 1 : 0;
    boolean fixed = entry.has("LINK_QUALITY") || !entry.has("LINK_MODEL");
    connect(senders, receivers, fixed ? "Fixed" : entry.text("LINK_MODEL"), entry);
  }

  private void connect(List<Mote> senders, List<Mote> receivers, String model, JsonValue entry) {
    pairs += (long) senders.size() * receivers.size();
    if (pairs > MAX_PAIRS) {
      throw entry.place().problem("the connections pass the limit of %,d pairs", MAX_PAIRS);
    }
    boolean fixed = model.equals("Fixed");
    if (!fixed && !anyPlaced) {
      throw generated(entry.place());
    }
    double quality = fixed ? quality(entry.get("LINK_QUALITY")) : 0;
    for (var from : senders) {
      var disc = fixed ? null : disc(from, model, entry.place());
      for (var to : receivers) {
        double share = disc == null ? quality : disc.delivery(from, to);
        var link = new Direction(from.node.id, to.node.id);
        if (share > 0 && !link.from().equals(link.to())) {
          draft.hold(link.to(), entry.place());
          links.put(link, share);
        } else {
          links.remove(link);
        }
      }
    }
  }

  /** One share, or the mean of a share for each channel. */
  private static double quality(JsonValue value) {
    return value.children().stream()
        .mapToDouble(TschSimReader::quality)
        .average()
        .orElseGet(
            () ->
                value.text().isEmpty()
                    ? 1
                    : NumberParser.share("LINK_QUALITY", value.text(), value.place()));
  }

  private record Disc(double rangeMetres, DistanceFading fading) {
    double delivery(Mote from, Mote to) {
      Point a = Objects.requireNonNullElse(from.node.position, ORIGIN);
      Point b = Objects.requireNonNullElse(to.node.position, ORIGIN);
      double share = StrictMath.hypot(a.x() - b.x(), a.y() - b.y()) / rangeMetres;
      return share <= 1 ? Math.min(1, fading.chance(share * share)) : 0;
    }
  }

  /** The numbers are the simulator's defaults. */
  private Disc disc(Mote sender, String model, FileLine place) {
    if (model.equals("UDGM")) {
      double success = number(setting(sender, "UDGM_RX_SUCCESS"), 1);
      return new Disc(
          number(setting(sender, "UDGM_TRANSMIT_RANGE_M"), 50),
          isOn(sender, "UDGM_CONSTANT_LOSS")
              ? new DistanceFading.Square(success, 1)
              : new DistanceFading.Square(1, success));
    }
    if (!model.equals("LogisticLoss")) {
      throw place.problem(
          "LINK_MODEL is %s; expected Fixed, UDGM or LogisticLoss", FileLine.quote(model));
    }
    return new Disc(
        number(setting(sender, "LOGLOSS_TRANSMIT_RANGE_M"), 200),
        new DistanceFading.Logistic(
            number(setting(sender, "TX_POWER_DBM"), 0)
                + number(setting(sender, "LOGLOSS_RX_SENSITIVITY_DBM"), -100)
                - number(setting(sender, "LOGLOSS_RSSI_INFLECTION_POINT_DBM"), -96),
            number(config.get("LOGLOSS_PATH_LOSS_EXPONENT"), 3),
            number(setting(sender, "AWGN_GAUSSIAN_STD"), 3)));
  }

  private JsonValue setting(Mote mote, String key) {
    return (mote.type.has(key) ? mote.type : config).get(key);
  }

  private boolean isOn(Mote mote, String key) {
    return setting(mote, key).text().matches("true|1");
  }

  private static double number(JsonValue value, double usual) {
    return value.isMissing()
        ? usual
        : NumberParser.withPoint(value.key(), value.text(), value.place());
  }

  private static int whole(JsonValue value) {
    return (int) OtnsReader.whole(value);
  }

  private static BadInputException generated(FileLine place) {
    return place.problem(
        "TSCH-Sim would generate this field's positions when it runs; list NODE_TYPES with POSITIONS or Fixed CONNECTIONS, or use --random or --grid");
  }
}
