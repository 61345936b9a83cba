package org.rollcall.input.layout.format.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.rollcall.field.DiscLinks;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.YamlInput;

/** Reads the YAML that the OpenThread Network Simulator saves and loads. */
public final class OtnsReader {
  public static final String START = "(?s)^(?=.*\\bpos\"?\\h*:)(?:.*[\\r\\n])?\\h?\"?nodes\"?\\h*:";

  /** Lengths are in tenths of a metre, unless the simulator is told otherwise. */
  private static final double UNITS_PER_METRE = 10;

  private static final double USUAL_RANGE_UNITS = 220;

  /** A range of NaN is the network's. */
  private record Entry(long id, String type, double[] pos, double range, FileLine place) {}

  private final SiteDraft draft;
  private final List<Entry> entries = new ArrayList<>();
  private final double[] shift = new double[3];
  private int shifts;
  private long baseId;
  private double networkRange = USUAL_RANGE_UNITS;

  private OtnsReader(SiteDraft draft) {
    this.draft = draft;
  }

  public static void read(SiteDraft draft) {
    var topology = new OtnsReader(draft);
    YamlInput.walk(draft.text, Set.of("nodes", "pos-shift"), topology::take);
    // A node of the type "wifi" only makes noise.
    var nodes = topology.entries.stream().filter(entry -> !entry.type().equals("wifi")).toList();
    if (nodes.isEmpty()) {
      throw draft.text.problem(
          "the topology has no nodes; expected a list of them, each with id and pos");
    }
    nodes.forEach(topology::add);
    double[] ranges = nodes.stream().mapToDouble(topology::rangeMetres).toArray();
    var spread = Arrays.stream(ranges).summaryStatistics();
    boolean alike = spread.getMin() == spread.getMax();
    draft.disk = DiscLinks.perfect(spread.getMax());
    draft.rangesMetres = alike ? new double[0] : ranges;
    draft.noteFormat("OTNS topology, " + nodes.size() + " nodes");
    draft.notes.add(
        "lengths are in units of 0.1 m; each node's range, %s%s m, is taken as a lossless disc, and --range replaces them all"
            .formatted(alike ? "" : spread.getMin() + " to ", spread.getMax()));
    draft.note("Wi-Fi interferers, left out", topology.entries.size() - nodes.size());
  }

  private void take(String key, JsonNode value, FileLine place) {
    switch (key) {
      case "radio-range" -> networkRange = value.isNull() ? networkRange : range(value, place);
      case "base-id" -> baseId = value.isNull() ? 0 : whole(key, value, place);
      case "pos-shift" -> shift[Math.min(2, shifts++)] = number(key, value, place);
      case "nodes" -> {
        var pos = value.path("pos");
        double[] at = {
          number("x of pos", pos.path(0), place),
          number("y of pos", pos.path(1), place),
          pos.has(2) ? number("z of pos", pos.path(2), place) : 0
        };
        double range =
            value.hasNonNull("radio-range") ? range(value.path("radio-range"), place) : Double.NaN;
        long id = whole("id", value.path("id"), place);
        var type = draft.hold(JsonInput.text(value, "/type"), place);
        entries.add(new Entry(id, type, at, range, place));
      }
      default -> {}
    }
  }

  private double rangeMetres(Entry entry) {
    return (Double.isNaN(entry.range()) ? networkRange : entry.range()) / UNITS_PER_METRE;
  }

  private void add(Entry entry) {
    var id = Long.toString(baseId + entry.id());
    double[] at = new double[3];
    Arrays.setAll(at, axis -> (entry.pos()[axis] + shift[axis]) / UNITS_PER_METRE);
    draft.add(id, at[0], at[1], at[2], entry.place());
    if (entry.type().matches("fed|med|mtd|s?sed")) {
      draft.neverRelays(id);
    }
  }

  private static long whole(String name, JsonNode value, FileLine place) {
    if (!value.asText("").matches("\\d{1,9}")) {
      throw place.problem(
          "%s is %s; expected a whole number", name, FileLine.quote(value.asText("")));
    }
    return Long.parseLong(value.asText());
  }

  private static double range(JsonNode value, FileLine place) {
    double range = number("radio-range", value, place);
    if (range < 0 || range > InputLimits.MAX_COORDINATE_METRES) {
      throw place.problem("radio-range is %s; expected 0 to 1e9", range);
    }
    return range;
  }

  private static double number(String name, JsonNode value, FileLine place) {
    return NumberParser.withPoint(name, value.asText(""), place);
  }
}
