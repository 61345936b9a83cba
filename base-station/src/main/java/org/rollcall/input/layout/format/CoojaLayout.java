package org.rollcall.input.layout.format;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Fading;
import org.rollcall.field.Motes;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Nodes;
import org.rollcall.input.layout.text.Limits;
import org.rollcall.input.layout.text.Numbers;
import org.rollcall.input.layout.text.Place;
import org.rollcall.input.layout.text.Text;

/**
 * Reads the motes and the radio medium of a Cooja simulation, in the old layout or the new. Only
 * elements at known paths count, so plugins and their scripts are never looked at.
 */
public final class CoojaLayout {
  public static final String START = "^\\s*<(?:[?!]|(?:simconf|kml|gpx|html)\\b)";

  private static final String NO_DTD =
      "DTDs and entities are not read; if this is a Cooja simulation, remove the DOCTYPE";
  private static final String MEDIUM = "/simconf/simulation/radiomedium";
  private static final String MOTE = "/simconf/simulation/mote";
  private static final String MOTE_IN_TYPE = "/simconf/simulation/motetype/mote";
  private static final String INTERFACE = MOTE + "/interface_config";

  private final Text text;
  private final Nodes nodes;
  private final long skippedLines;
  private final ArrayDeque<String> paths = new ArrayDeque<>(List.of(""));
  private final StringBuilder content = new StringBuilder();
  private final double[] position = new double[3];
  private String medium = "";
  private String id = "";
  private int unnamed;
  private Place place;
  private Place motePlace;

  // Cooja's own defaults.
  private double rangeMetres = 50;
  private double interferenceMetres;
  private double txRatio = 1;
  private double rxRatio = 1;

  private CoojaLayout(Text text, Nodes nodes) {
    this.text = text;
    this.nodes = nodes;
    skippedLines = text.skipBlankStart();
    place = text.at(1);
    motePlace = place;
  }

  public static void read(Text text, Draft draft) {
    var nodes = draft.nodes;
    var layout = new CoojaLayout(text, nodes);
    layout.parse();
    if (nodes.size() == 0) {
      throw layout.place.problem("the simulation has no motes; add some in Cooja and save it");
    }
    draft.notes.add(text.describe("Cooja simulation, " + nodes.size() + " nodes"));
    if (layout.unnamed > 0) {
      draft.notes.add(
          layout.unnamed + " motes have no ID and are named by their place, as in mote-1");
    }
    if (!layout.medium.endsWith("UDGM")) {
      draft.notes.add("the radio medium is not UDGM, so only positions are used");
      return;
    }
    draft.notes.add(
        "UDGM medium: range %s m, success ratios %s sending and %s receiving"
            .formatted(layout.rangeMetres, layout.txRatio, layout.rxRatio));
    draft.disk =
        new DiskRadio(
            layout.rangeMetres,
            Math.max(layout.rangeMetres, layout.interferenceMetres),
            1,
            new Fading.Square(layout.txRatio, layout.rxRatio),
            0,
            Motes.ALIKE);
  }

  private void parse() {
    // The JDK's parser prints to standard error on a broken DTD, even when told to skip it.
    var prolog = text.head().split("<simconf", 2)[0];
    if (prolog.contains("<!DOCTYPE")) {
      long line = prolog.substring(0, prolog.indexOf("<!DOCTYPE") + 1).lines().count();
      throw text.at(skippedLines + line).problem(NO_DTD);
    }
    var factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      var xml = factory.createXMLStreamReader(text);
      while (xml.hasNext()) {
        int event = xml.next();
        place = text.at(skippedLines + Math.max(xml.getLocation().getLineNumber(), 1));
        text.startPiece(place.line());
        if (event == XMLStreamConstants.START_ELEMENT) {
          open(xml);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          close(paths.pop(), content.toString().strip());
        } else if (xml.isCharacters() && content.length() < Limits.MAX_LINE_CHARS) {
          content.append(xml.getText());
        } else if (event == XMLStreamConstants.DTD) {
          throw place.problem(NO_DTD);
        }
      }
    } catch (XMLStreamException e) {
      long line = e.getLocation() == null ? 0 : skippedLines + e.getLocation().getLineNumber();
      var cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw text.at(Math.max(line, place.line()))
          .problem("the XML is cut short or malformed: %s", Place.quote(cause));
    }
  }

  private void open(XMLStreamReader xml) {
    if (paths.size() > Limits.MAX_NESTING) {
      throw place.problem("elements are nested past the limit of %d", Limits.MAX_NESTING);
    }
    if (paths.size() == 1 && !xml.getLocalName().equals("simconf")) {
      throw place.problem(
          "this XML is %s, not a Cooja simconf; export the positions as CSV or GeoJSON",
          Place.quote(xml.getLocalName()));
    }
    noteMedium(paths.element(), content.toString().strip());
    content.setLength(0);
    var path = paths.element() + "/" + xml.getLocalName();
    paths.push(path.equals(MOTE_IN_TYPE) ? MOTE : path);
    if (paths.element().equals(MOTE)) {
      motePlace = place;
      id = "";
      Arrays.setAll(position, axis -> axis < 2 ? Double.NaN : 0);
    } else if (path.equals(INTERFACE + "/pos")) {
      for (int axis = 0; axis < 3; axis++) {
        var name = "xyz".substring(axis, axis + 1);
        var value = xml.getAttributeValue(null, name);
        if (value != null) {
          position[axis] = number(name, value.strip());
        }
      }
    }
  }

  private void close(String path, String value) {
    noteMedium(path, value);
    content.setLength(0);
    switch (path) {
      case INTERFACE + "/x" -> position[0] = number("x", value);
      case INTERFACE + "/y" -> position[1] = number("y", value);
      case INTERFACE + "/z" -> position[2] = number("z", value);
      case INTERFACE + "/id" -> id = value;
      case MEDIUM + "/success_ratio_tx" -> txRatio = ratio("success_ratio_tx", value);
      case MEDIUM + "/success_ratio_rx" -> rxRatio = ratio("success_ratio_rx", value);
      case MEDIUM + "/transmitting_range" -> rangeMetres = range(value);
      case MEDIUM + "/interference_range" ->
          interferenceMetres = number("interference_range", value);
      case MOTE -> addMote();
      default -> {}
    }
  }

  /** The medium's class is the bare text among its child elements. */
  private void noteMedium(String path, String value) {
    if (path.equals(MEDIUM) && !value.isEmpty()) {
      medium = value;
    }
  }

  private void addMote() {
    if (Double.isNaN(position[0] + position[1])) {
      throw motePlace.problem("this mote has no x and y; give it a position in Cooja");
    }
    if (id.isEmpty()) {
      unnamed++;
      id = "mote-" + (nodes.size() + 1);
    }
    nodes.add(id, position[0], position[1], position[2], motePlace);
  }

  private double range(String value) {
    double metres = number("transmitting_range", value);
    if (metres <= 0) {
      throw place.problem("transmitting_range is %s; expected more than 0", Place.quote(value));
    }
    return metres;
  }

  private double ratio(String name, String value) {
    double ratio = number(name, value);
    if (ratio < 0 || ratio > 1) {
      throw place.problem("%s is %s; expected 0 to 1", name, Place.quote(value));
    }
    return ratio;
  }

  private double number(String name, String value) {
    return Numbers.withPoint(name, value, place);
  }
}
