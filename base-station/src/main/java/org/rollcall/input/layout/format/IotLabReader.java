package org.rollcall.input.layout.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the list of nodes that FIT IoT-LAB's tools and web service give. */
public final class IotLabReader {
  private static final String ADDRESS = "network_address";

  private IotLabReader() {}

  public static boolean fits(JsonValue json) {
    return JsonValue.anyHas(json.objectsIn("items", "nodes"), ADDRESS);
  }

  public static void read(SiteDraft draft) {
    var idKey = draft.hints.chooses(ColumnMeaning.ID) ? draft.hints.choice(ColumnMeaning.ID) : null;
    var sites = new TreeSet<String>();
    var boards = new TreeSet<String>();
    var down = new ArrayList<String>();
    for (var node : draft.json().value().objectsIn("items", "nodes")) {
      var id = node.text(Objects.requireNonNullElse(idKey, ADDRESS));
      sites.add(node.text("site"));
      sites.remove("");
      if (sites.size() > 1) {
        throw node.place()
            .problem(
                "the nodes are at several sites, %s and %s, each with its own origin; list one, as in iotlab-status --nodes --site NAME",
                FileLine.quote(sites.first()), FileLine.quote(sites.last()));
      }
      boards.add(node.text("archi"));
      if (node.text("state").matches("Dead|Suspected|Absent")) {
        down.add(id);
      }
      add(id, node, node.place(), draft);
    }
    if (draft.rows() == 0) {
      throw draft.text.problem("the JSON has no list of nodes with a network_address, x and y");
    }
    draft.noteFormat("FIT IoT-LAB nodes, " + draft.nodes.size() + " nodes");
    if (boards.size() > 1) {
      draft.note("kinds of board, all taken to hear each other", List.copyOf(boards));
    }
    draft.note(
        "out of service by the file's account, but alive here unless --dead names them", down);
  }

  private static void add(String id, JsonValue node, FileLine place, SiteDraft draft) {
    var x = node.text("x");
    var y = node.text("y");
    var z = node.text("z");
    if (NumberParser.isAbsent(x) || NumberParser.isAbsent(y)) {
      draft.addUnplaced(id, place);
      return;
    }
    boolean flat = NumberParser.isAbsent(z) || draft.hints.omits(ColumnMeaning.Z);
    double height = flat ? 0 : NumberParser.withPoint("z", z, place);
    double east = NumberParser.withPoint("x", x, place);
    draft.add(id, east, NumberParser.withPoint("y", y, place), height, place);
  }
}
