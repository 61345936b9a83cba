package org.rollcall.input.layout.format.simulator;

import java.util.Arrays;
import java.util.Optional;
import org.rollcall.field.DiscLinks;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the YAML that the OpenThread Network Simulator saves and loads. */
public final class OtnsReader {
  public static final String START = "(?s)^(?=.*\\bpos\"?\\h*:)(?:.*[\\r\\n])?\\h?\"?nodes\"?\\h*:";

  /** Lengths are in tenths of a metre, unless the simulator is told otherwise. */
  private static final double UNITS_PER_METRE = 10;

  private static final double USUAL_RANGE_UNITS = 220;

  private OtnsReader() {}

  public static void read(SiteDraft draft) {
    var yaml = JsonInput.yaml(draft.text, draft.budget);
    var entries = yaml.entries("nodes");
    // A node of the type "wifi" only makes noise.
    var nodes = entries.stream().filter(entry -> !entry.text("type").equals("wifi")).toList();
    if (nodes.isEmpty()) {
      throw draft.text.problem(
          "the topology has no nodes; expected a list of them, each with id and pos");
    }
    long baseId = last(yaml, "base-id").map(OtnsReader::whole).orElse(0L);
    double usual = last(yaml, "radio-range").map(OtnsReader::range).orElse(USUAL_RANGE_UNITS);
    var shifts =
        yaml.entries("pos-shift").stream()
            .mapToDouble(by -> NumberParser.withPoint("pos-shift", by.text(), by.place()));
    double[] shift = Arrays.copyOf(shifts.toArray(), 3);
    double[] ranges = new double[nodes.size()];
    for (int i = 0; i < ranges.length; i++) {
      var node = nodes.get(i);
      add(Long.toString(baseId + whole(node.get("id"))), node, shift, draft);
      ranges[i] =
          (node.has("radio-range") ? range(node.get("radio-range")) : usual) / UNITS_PER_METRE;
    }
    var spread = Arrays.stream(ranges).summaryStatistics();
    boolean alike = spread.getMin() == spread.getMax();
    draft.disk = DiscLinks.perfect(spread.getMax());
    draft.rangesMetres = alike ? new double[0] : ranges;
    draft.noteFormat("OTNS topology, " + nodes.size() + " nodes");
    draft.notes.add(
        "lengths are in units of 0.1 m; each node's range, %s%s m, is taken as a lossless disc, and --range replaces them all"
            .formatted(alike ? "" : spread.getMin() + " to ", spread.getMax()));
    draft.note("Wi-Fi interferers, left out", entries.size() - nodes.size());
  }

  private static Optional<JsonValue> last(JsonValue yaml, String key) {
    return yaml.find(key).stream().filter(value -> !value.isNull()).reduce((a, b) -> b);
  }

  private static void add(String id, JsonValue node, double[] shift, SiteDraft draft) {
    var pos = node.get("pos");
    double[] at = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      var units = axis == 2 && pos.items().size() == 2 ? "0" : pos.item(axis);
      at[axis] = NumberParser.withPoint("xyz".charAt(axis) + " of pos", units, node.place());
      at[axis] = (at[axis] + shift[axis]) / UNITS_PER_METRE;
    }
    draft.add(id, at[0], at[1], at[2], node.place());
    draft.mark(id, "type", node.text("type"));
    if (node.text("type").matches("fed|med|mtd|s?sed")) {
      draft.neverRelays(id);
    }
  }

  static long whole(JsonValue value) {
    var place = value.place();
    if (!value.text().matches("\\d{1,9}")) {
      throw place.problem(
          "%s is %s; expected a whole number", value.key(), FileLine.quote(value.text()));
    }
    return Long.parseLong(value.text());
  }

  private static double range(JsonValue value) {
    double range = NumberParser.withPoint(value.key(), value.text(), value.place());
    if (range < 0 || range > InputLimits.MAX_COORDINATE_METRES) {
      throw value.place().problem("radio-range is %s; expected 0 to 1e9", range);
    }
    return range;
  }
}
