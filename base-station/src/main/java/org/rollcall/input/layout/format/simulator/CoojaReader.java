package org.rollcall.input.layout.format.simulator;

import java.util.Arrays;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.XmlInput;
import org.rollcall.input.layout.text.XmlInput.Element;

/**
 * Reads the motes of a Cooja simulation, in the old layout or the new. Only elements at known paths
 * count, so plugins and their scripts are never looked at.
 */
public final class CoojaReader {
  /** Any XML, so that one of an unknown kind is named. */
  public static final String START = "^\\s*<(?:[?!]|(?:simconf|gpx|html|svg|gexf)\\b)";

  private static final String MEDIUM = "/simconf/simulation/radiomedium";
  private static final String MOTE = "/simconf/simulation/mote";
  private static final String MOTE_IN_TYPE = "/simconf/simulation/motetype/mote";
  private static final String INTERFACE = MOTE + "/interface_config";

  private final SiteDraft draft;
  private final CoojaRadioMedium medium;
  private final double[] position = new double[3];
  private String id = "";
  private int unnamed;

  private CoojaReader(SiteDraft draft) {
    this.draft = draft;
    medium = new CoojaRadioMedium(draft);
  }

  public static void read(SiteDraft draft) {
    var layout = new CoojaReader(draft);
    XmlInput.walk(draft.text, layout::open, layout::close);
    if (draft.rows() == 0) {
      throw draft.text.problem("the simulation has no motes; add some in Cooja and save it");
    }
    draft.noteFormat("Cooja simulation, " + draft.nodes.size() + " nodes");
    if (layout.unnamed > 0) {
      draft.notes.add(
          layout.unnamed + " motes have no ID and are named by their place, as in mote-1");
    }
    layout.medium.apply();
  }

  private static String path(Element element) {
    var path = element.path();
    return path.equals(MOTE_IN_TYPE) || path.startsWith(MOTE_IN_TYPE + "/")
        ? MOTE + path.substring(MOTE_IN_TYPE.length())
        : path;
  }

  private void open(Element element) {
    var path = path(element);
    if (path.lastIndexOf('/') == 0 && !path.equals("/simconf")) {
      throw element.place.problem(
          "this XML is %s, not a Cooja simconf, KML or GraphML; export the positions as CSV or GeoJSON",
          FileLine.quote(element.name));
    }
    if (path.equals(MOTE)) {
      id = "";
      Arrays.setAll(position, axis -> axis < 2 ? Double.NaN : 0);
    } else if (path.equals(INTERFACE + "/pos")) {
      for (int axis = 0; axis < 3; axis++) {
        var name = "xyz".substring(axis, axis + 1);
        if (!element.attribute(name).isEmpty()) {
          position[axis] = NumberParser.withPoint(name, element.attribute(name), element.place);
        }
      }
    }
  }

  private void close(Element element) {
    var path = path(element);
    switch (path) {
      case INTERFACE + "/x", INTERFACE + "/y", INTERFACE + "/z" ->
          position["xyz".indexOf(element.name)] = element.number();
      case INTERFACE + "/id" -> id = element.text();
      case MOTE -> addMote(element.place);
      default -> {
        if (path.startsWith(MEDIUM)) {
          medium.take(path.substring(MEDIUM.length()), element);
        }
      }
    }
  }

  private void addMote(FileLine place) {
    if (id.isEmpty()) {
      unnamed++;
      id = "mote-" + (draft.rows() + 1);
    }
    if (Double.isNaN(position[0] + position[1])) {
      draft.addUnplaced(
          id, place, () -> place.problem("this mote has no x and y; give it a position in Cooja"));
    } else {
      draft.add(id, position[0], position[1], position[2], place);
    }
  }
}
