package org.rollcall.input.layout.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.Delimiter;
import org.rollcall.input.layout.table.HeaderCell;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the points of a GeoJSON file, holding one feature in memory at a time. */
public final class GeoJsonReader {

  private static final String REMEDY =
      "export the points in WGS 84, longitude first, or as CSV with x and y in metres";
  private static final Set<String> SHAPES =
      Set.of("LineString", "MultiLineString", "Polygon", "MultiPolygon");

  private final ColumnHints hints;
  private final SiteDraft draft;

  /** Where IDs stand, as the first point shows: a property, the feature's own id, or nowhere. */
  private @Nullable String idProperty;

  private boolean numbered;
  private int shapes;
  private int split;
  private @Nullable Boolean withHeight;

  private GeoJsonReader(SiteDraft draft) {
    this.draft = draft;
    hints = draft.hints;
  }

  public static void read(SiteDraft draft) {
    draft.inDegrees = true;
    var layout = new GeoJsonReader(draft);
    JsonInput.parse(JsonInput.MAPPER, draft.text, layout::readRoots);
    if (draft.rows() == 0) {
      throw draft.text.problem(
          "the JSON has no Point features, and is no map of Zigbee2MQTT, ZHA, NetJSON, meshviewer or IoT-LAB; give a GeoJSON FeatureCollection of points, or CSV");
    }
    draft.noteFormat("GeoJSON, " + draft.nodes.size() + " nodes");
    draft.notes.add(
        layout.idProperty != null
            ? "id = property " + FileLine.quote(layout.idProperty)
            : layout.numbered
                ? "no IDs: the points are numbered from 1"
                : "id = each feature's id");
    if (layout.shapes > 0) {
      draft.notes.add(layout.shapes + " lines and polygons are not sensors and were left out");
    }
    draft.note("features with several points, whose IDs end in -1, -2 and so on", layout.split);
  }

  /** Several roots are a sequence of features, one to a line. */
  private void readRoots(JsonParser json) throws IOException {
    while (json.nextToken() != null) {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        readFeatures(json);
      } else {
        readRoot(json);
      }
    }
  }

  private void readRoot(JsonParser json) throws IOException {
    var place = JsonInput.startPiece(draft.text, json);
    var root = JsonInput.MAPPER.createObjectNode();
    for (var name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
        readFeatures(json);
      } else {
        root.set(name, json.<JsonNode>readValueAsTree());
        var system = root.at("/crs/properties/name").asText("CRS84");
        if (!system.matches(".*(CRS84h?|:4326|:4979|:4258|:4269)")) {
          throw place.problem("the coordinates are in %s; %s", FileLine.quote(system), REMEDY);
        }
      }
    }
    if (root.has("geometry")) {
      add(root, place);
    } else if (root.has("coordinates") || root.has("geometries")) {
      add(JsonInput.MAPPER.createObjectNode().set("geometry", root), place);
    }
  }

  private void readFeatures(JsonParser json) throws IOException {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      var place = JsonInput.startPiece(draft.text, json);
      add(json.readValueAsTree(), place);
    }
  }

  private void add(JsonNode feature, FileLine place) {
    var points = new ArrayList<JsonNode>();
    int shapesBefore = shapes;
    if (!feature.path("geometry").isNull()) {
      collect(feature.path("geometry"), points, place);
    }
    if (points.isEmpty() && shapes == shapesBefore) {
      draft.addUnplaced(id(feature, place, true), place);
    }

    for (int i = 0; i < points.size(); i++) {
      var id = id(feature, place, false);
      addPoint(points.size() == 1 || numbered ? id : id + "-" + (i + 1), points.get(i), place);
    }
    split += points.size() > 1 && !numbered ? 1 : 0;
  }

  private void collect(JsonNode geometry, List<JsonNode> points, FileLine place) {
    var type = geometry.path("type").asText("");
    var coordinates = geometry.path("coordinates");
    if (SHAPES.contains(type)) {
      shapes++;
    } else if (type.equals("GeometryCollection")) {
      geometry.path("geometries").forEach(part -> collect(part, points, place));
    } else if (type.equals("MultiPoint")) {
      coordinates.forEach(points::add);
    } else if (!type.equals("Point")) {
      throw place.problem(
          "this is not a GeoJSON feature with a geometry; give each sensor a Point");
    } else if (!coordinates.isNull()
        && !(coordinates.isArray() && (coordinates.isEmpty() || coordinates.path(0).isNull()))) {
      points.add(coordinates);
    }
  }

  private void addPoint(String id, JsonNode point, FileLine place) {
    double longitude = coordinate(point, 0, "longitude", place);
    double latitude = coordinate(point, 1, "latitude", place);
    GeoProjection.checkDegrees(longitude, latitude, place, REMEDY);
    boolean hasHeight = point.size() > 2 && !hints.omits(ColumnMeaning.Z);
    if (withHeight != null && withHeight != hasHeight) {
      throw place.problem(
          "only some points have a height; leave heights out with --columns z=none");
    }
    withHeight = hasHeight;
    double height = hasHeight ? coordinate(point, 2, "height", place) : 0;
    draft.add(id, longitude, latitude, height, place);
  }

  private static double coordinate(JsonNode point, int axis, String name, FileLine place) {
    return NumberParser.withPoint(name, point.path(axis).asText("").strip(), place);
  }

  private String id(JsonNode feature, FileLine place, boolean unplaced) {
    // A spare with no position may have no ID yet either, so the first point decides.
    if (draft.nodes.size() == 0) {
      idProperty = hints.omits(ColumnMeaning.ID) ? null : idProperty(feature);
      numbered = idProperty == null && (hints.omits(ColumnMeaning.ID) || !feature.hasNonNull("id"));
    }
    var id = idProperty == null ? feature.path("id") : feature.path("properties").path(idProperty);
    if (numbered
        && (hints.omits(ColumnMeaning.ID) || (id.isMissingNode() && idProperty(feature) == null))) {
      return Integer.toString(draft.rows() + 1);
    }
    if (numbered || !(id.isTextual() || id.isNumber())) {
      if (unplaced) {
        return "";
      }
      throw place.problem(
          "not every point has %s; choose a property with --columns id=NAME, or number the points with id=none",
          idProperty == null ? "an ID" : "the property " + FileLine.quote(idProperty));
    }
    return Delimiter.trim(id.asText(), 0, id.asText().length());
  }

  /** A property that is plainly an ID beats the feature's own, which is often a row number. */
  private @Nullable String idProperty(JsonNode feature) {
    var choice = hints.choice(ColumnMeaning.ID);
    String best = choice;
    int bestRank = feature.hasNonNull("id") ? 2 : Integer.MAX_VALUE;
    for (var property : feature.path("properties").properties()) {
      var heading = HeaderCell.of(property.getKey());
      int rank = choice == null ? ColumnMeaning.ID.rank(heading) : heading.isNamed(choice) ? 0 : -1;
      if (rank >= 0 && rank < bestRank && !property.getValue().isNull()) {
        best = property.getKey();
        bestRank = rank;
      }
    }
    return best;
  }
}
