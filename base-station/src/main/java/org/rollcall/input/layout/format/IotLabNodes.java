package org.rollcall.input.layout.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.text.JsonText;
import org.rollcall.input.layout.text.Numbers;
import org.rollcall.input.layout.text.Place;

/** Reads the list of nodes that FIT IoT-LAB's tools and web service give. */
public final class IotLabNodes {
  public static final String START = JsonText.HOLDING + "network_address\"\\s*:\\s*\"";

  private IotLabNodes() {}

  public static void read(Draft draft) {
    var idKey = draft.hints.chooses(Column.ID) ? draft.hints.choice(Column.ID) : "network_address";
    var sites = new TreeSet<String>();
    var boards = new TreeSet<String>();
    var down = new ArrayList<String>();
    JsonText.walk(
        draft.text,
        Set.of("", "items", "nodes"),
        (list, node, place) -> {
          if (!node.isObject()) {
            return;
          }
          var id = JsonText.text(node, "/" + idKey);
          sites.add(JsonText.text(node, "/site"));
          sites.remove("");
          if (sites.size() > 1) {
            throw place.problem(
                "the nodes are at several sites, %s and %s, each with its own origin; list one, as in iotlab-status --nodes --site NAME",
                Place.quote(sites.first()), Place.quote(sites.last()));
          }
          boards.add(draft.hold(JsonText.text(node, "/archi"), place));
          if (JsonText.text(node, "/state").matches("Dead|Suspected|Absent")) {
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

  private static void add(String id, JsonNode node, Place place, Draft draft) {
    var x = JsonText.text(node, "/x");
    var y = JsonText.text(node, "/y");
    var z = JsonText.text(node, "/z");
    if (Numbers.isAbsent(x) || Numbers.isAbsent(y)) {
      draft.addUnplaced(id, place);
    } else {
      double height =
          Numbers.isAbsent(z) || draft.hints.omits(Column.Z) ? 0 : Numbers.withPoint("z", z, place);
      draft.add(
          id, Numbers.withPoint("x", x, place), Numbers.withPoint("y", y, place), height, place);
    }
  }
}
