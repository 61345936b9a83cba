package org.rollcall.input.layout.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.rollcall.field.Point;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.XmlInput;
import org.rollcall.input.layout.text.XmlInput.Element;

/** Reads the points of KML placemarks, at any depth of folders. No link is followed. */
public final class KmlReader {
  public static final String START = XmlInput.ROOT + "(?:kml|Document|Folder|Placemark)\\b";

  private static final Set<String> SHAPES =
      Set.of("LineString", "LinearRing", "Polygon", "Track", "Model");

  /** A height of NaN is none. */
  private record Mark(
      FileLine place, String name, String dataId, String power, List<Point> points) {}

  private final SiteDraft draft;
  private final List<Mark> marks = new ArrayList<>();
  private final Map<String, String> data = new LinkedHashMap<>();
  private final List<Point> points = new ArrayList<>();

  /** What the heights are measured from. */
  private final Set<String> altitudeModes = new HashSet<>();

  private String name = "";
  private String coordinates = "";
  private String altitudeMode = "";
  private boolean hasShape;
  private int shapes;
  private int networkLinks;

  private KmlReader(SiteDraft draft) {
    this.draft = draft;
  }

  public static void read(SiteDraft draft) {
    var layout = new KmlReader(draft);
    XmlInput.walk(draft.text, layout::open, layout::close);
    if (layout.marks.isEmpty()) {
      throw draft.text.problem(
          layout.networkLinks > 0
              ? "the KML only links to other files, which are never fetched; export the places themselves"
              : "the KML has no placemark with a Point; give each sensor one");
    }
    draft.inDegrees = true;
    layout.addAll();
    draft.note("lines and polygons, which are not sensors, left out", layout.shapes);
    draft.note("links to other files, not followed", layout.networkLinks);
  }

  private void open(Element element) {
    if (element.name.equals("Placemark")) {
      name = "";
      hasShape = false;
      data.clear();
      points.clear();
    } else if (element.name.equals("Point")) {
      coordinates = "";
      altitudeMode = "";
    }
  }

  private void close(Element element) {
    hasShape |= SHAPES.contains(element.name);
    switch (element.name) {
      case "name" -> name = element.parent().name.equals("Placemark") ? plain(element) : name;
      case "SimpleData" ->
          data.put(draft.hold(element.attribute("name"), element.place), plain(element));
      case "value" ->
          data.put(draft.hold(element.parent().attribute("name"), element.place), plain(element));
      case "coordinates" -> coordinates = element.text();
      case "altitudeMode" -> altitudeMode = element.text();
      case "Point" -> addPoint(element.place);
      case "NetworkLink" -> networkLinks++;
      case "Placemark" -> addMark(element.place);
      default -> {}
    }
  }

  private String plain(Element element) {
    return draft.hold(element.text().replaceAll("\\s+", " "), element.place);
  }

  private void addPoint(FileLine place) {
    var parts = coordinates.split("\\s*,\\s*", -1);
    if (Arrays.stream(parts).limit(2).allMatch(NumberParser::isAbsent)) {
      return;
    }
    if (parts.length < 2 || parts.length > 3) {
      throw place.problem(
          "the coordinates are %s; expected longitude,latitude[,height]",
          FileLine.quote(coordinates));
    }
    double longitude = NumberParser.withPoint("longitude", parts[0], place);
    double latitude = NumberParser.withPoint("latitude", parts[1], place);
    GeoProjection.checkDegrees(longitude, latitude, place, "KML has the longitude first");
    double height =
        parts.length < 3 || parts[2].isEmpty()
            ? Double.NaN
            : NumberParser.withPoint("height", parts[2], place);
    // Programs write 0 for a point that simply lies on the ground.
    boolean grounded =
        altitudeMode.startsWith("clampTo") || (altitudeMode.isEmpty() && height == 0);
    if (!grounded && altitudeModes.size() < 2) {
      altitudeModes.add(altitudeMode);
    }
    draft.hold(coordinates, place);
    points.add(new Point(longitude, latitude, grounded ? Double.NaN : height));
  }

  private void addMark(FileLine place) {
    if (points.isEmpty() && hasShape) {
      shapes++;
    } else {
      var id = ColumnMeaning.ID.among(data.keySet(), draft.hints).map(data::get).orElse("");
      var power = ColumnMeaning.POWER.among(data.keySet(), draft.hints).map(data::get).orElse("");
      marks.add(new Mark(place, draft.hold(name, place), id, power, List.copyOf(points)));
    }
  }

  /** Adds the nodes, and notes how. */
  private void addAll() {
    var choice = draft.hints.choice(ColumnMeaning.ID);
    boolean byName = (choice == null || choice.equalsIgnoreCase("name")) && tellApart(Mark::name);
    boolean byData = !byName && tellApart(Mark::dataId);
    if (draft.hints.chooses(ColumnMeaning.ID) && !byName && !byData) {
      var first = marks.get(0).place();
      throw first.problem(
          "not every placemark has its own %s; choose other data with --columns id=NAME, or number the points with id=none",
          FileLine.quote(String.valueOf(choice)));
    }
    var all = marks.stream().flatMap(mark -> mark.points().stream()).toList();
    long grounded = all.stream().filter(point -> Double.isNaN(point.z())).count();
    boolean mixed = altitudeModes.size() > 1 && !draft.reading.firstRules();
    boolean flat = grounded > 0 || mixed || draft.hints.omits(ColumnMeaning.Z);
    for (var mark : marks) {
      for (int i = 0; i < Math.max(1, mark.points().size()); i++) {
        var suffix = mark.points().size() > 1 ? "-" + (i + 1) : "";
        var id =
            byName
                ? mark.name() + suffix
                : byData ? mark.dataId() + suffix : Integer.toString(draft.rows() + 1);
        if (mark.points().isEmpty()) {
          draft.addUnplaced(id, mark.place());
        } else {
          Point point = mark.points().get(i);
          draft.add(id, point.x(), point.y(), flat ? 0 : point.z(), mark.place());
        }
        draft.name(id, byName ? "" : mark.name());
        draft.power(id, mark.power());
      }
    }
    draft.noteFormat("KML, " + draft.nodes.size() + " nodes");
    draft.notes.add(
        byName
            ? "id = each placemark's name"
            : byData
                ? "id = an ID in each placemark's ExtendedData"
                : "names and IDs are missing or repeat: the points are numbered from 1");
    if (mixed) {
      draft.notes.add(
          "heights are left out, since the points differ in altitudeMode and so cannot be compared");
    } else if (flat && grounded < all.size()) {
      draft.notes.add(
          "heights are not used, since some points lie on the ground or z=none is given");
    }
  }

  private boolean tellApart(Function<Mark, String> key) {
    var keys = marks.stream().filter(mark -> !mark.points().isEmpty()).map(key).toList();
    return keys.stream().noneMatch(id -> id.isEmpty() || id.length() > InputLimits.MAX_ID_CHARS)
        && new HashSet<>(keys).size() == keys.size();
  }
}
