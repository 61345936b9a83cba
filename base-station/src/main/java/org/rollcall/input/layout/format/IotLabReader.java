package org.rollcall.input.layout.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the list of nodes that FIT IoT-LAB's tools and web service give. */
public final class IotLabReader {
  public static final String START = JsonInput.HOLDING + "network_address\"\\s*:\\s*\"";

  private IotLabReader() {}

  public static void read(SiteDraft draft) {
    var idKey =
        draft.hints.chooses(ColumnMeaning.ID)
            ? draft.hints.choice(ColumnMeaning.ID)
            : "network_address";
    var sites = new TreeSet<String>();
    var boards = new TreeSet<String>();
    var down = new ArrayList<String>();
    JsonInput.walk(
        draft.text,
        Set.of("", "items", "nodes"),
        (list, node, place) -> {
          if (!node.isObject()) {
            return;
          }
          var id = JsonInput.text(node, "/" + idKey);
          sites.add(JsonInput.text(node, "/site"));
          sites.remove("");
          if (sites.size() > 1) {
            throw place.problem(
                "the nodes are at several sites, %s and %s, each with its own origin; list one, as in iotlab-status --nodes --site NAME",
                FileLine.quote(sites.first()), FileLine.quote(sites.last()));
          }
          boards.add(draft.hold(JsonInput.text(node, "/archi"), place));
          if (JsonInput.text(node, "/state").matches("Dead|Suspected|Absent")) {
            down.add(id);
          }
          add(id, node, place, draft);
        });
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

  private static void add(String id, JsonNode node, FileLine place, SiteDraft draft) {
    var x = JsonInput.text(node, "/x");
    var y = JsonInput.text(node, "/y");
    var z = JsonInput.text(node, "/z");
    if (NumberParser.isAbsent(x) || NumberParser.isAbsent(y)) {
      draft.addUnplaced(id, place);
    } else {
      double height =
          NumberParser.isAbsent(z) || draft.hints.omits(ColumnMeaning.Z)
              ? 0
              : NumberParser.withPoint("z", z, place);
      draft.add(
          id,
          NumberParser.withPoint("x", x, place),
          NumberParser.withPoint("y", y, place),
          height,
          place);
    }
  }
}
