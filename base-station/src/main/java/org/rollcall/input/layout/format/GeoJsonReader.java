package org.rollcall.input.layout.format;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.Delimiter;
import org.rollcall.input.layout.table.HeaderCell;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.NumberParser;

/** Reads the points of a GeoJSON file, holding one feature in memory at a time. */
public final class GeoJsonReader {

  private static final String REMEDY =
      "export the points in WGS 84, longitude first, or as CSV with x and y in metres";
  private static final Pattern USUAL_SYSTEMS =
      Pattern.compile(".*(CRS84h?|:4326|:4979|:4258|:4269)");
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

  public static boolean fits(JsonValue json) {
    return isFeature(json) || isGeometry(json) || json.text("type").equals("FeatureCollection");
  }

  public static boolean isFeature(JsonValue json) {
    return json.get("geometry").isObject() || json.get("geometry").isNull();
  }

  private static boolean isGeometry(JsonValue json) {
    return json.has("type") && (json.has("coordinates") || json.has("geometries"));
  }

  public static void read(SiteDraft draft) {
    draft.inDegrees = true;
    var layout = new GeoJsonReader(draft);
    do {
      layout.take(draft.json().value(), draft.json().document());
    } while (draft.json().next());
    if (draft.rows() == 0) {
      throw draft.text.problem("the GeoJSON has no Point features; give each sensor a Point");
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

  /** Takes a feature, or a document less the features that came before it. */
  private void take(JsonValue json, JsonValue document) {
    var system = document.text("crs/properties/name");
    if (!system.isEmpty() && !USUAL_SYSTEMS.matcher(system).matches()) {
      throw document
          .place()
          .problem("the coordinates are in %s; %s", FileLine.quote(system), REMEDY);
    }
    if (isFeature(json) || json.has("geometry")) {
      add(json, json.get("geometry"));
    } else if (isGeometry(json)) {
      add(json.get("feature"), json); // A bare geometry has none, and so no ID.
    } else {
      (json.isObject() ? json.get("features") : json)
          .items()
          .forEach(item -> add(item, item.get("geometry")));
    }
  }

  private void add(JsonValue feature, JsonValue geometry) {
    var place = feature.place();
    var points = new ArrayList<JsonValue>();
    int shapesBefore = shapes;
    if (!geometry.isNull()) {
      collect(geometry, points, place);
    }
    if (points.isEmpty() && shapes == shapesBefore) {
      draft.addUnplaced(id(feature, place, true), place);
    }

    for (int i = 0; i < points.size(); i++) {
      var id = id(feature, place, false);
      id += points.size() == 1 || numbered ? "" : "-" + (i + 1);
      addPoint(id, points.get(i), place);
      draft.power(id, feature.get("properties"));
      draft.mark(id, feature.get("properties"));
    }
    split += points.size() > 1 && !numbered ? 1 : 0;
  }

  private void collect(JsonValue geometry, List<JsonValue> points, FileLine place) {
    var type = geometry.text("type");
    var coordinates = geometry.get("coordinates");
    if (SHAPES.contains(type)) {
      shapes++;
    } else if (type.equals("GeometryCollection")) {
      geometry.get("geometries").items().forEach(part -> collect(part, points, place));
    } else if (type.equals("MultiPoint")) {
      points.addAll(coordinates.items());
    } else if (!type.equals("Point")) {
      throw place.problem(
          "this is not a GeoJSON feature with a geometry; give each sensor a Point");
    } else if (!isEmpty(coordinates)) {
      points.add(coordinates);
    }
  }

  /** Exports write a missing place as null, [] or [null, null]. */
  private static boolean isEmpty(JsonValue point) {
    return point.isNull()
        || (point.isList() && point.items().stream().limit(1).allMatch(JsonValue::isNull));
  }

  private void addPoint(String id, JsonValue point, FileLine place) {
    double longitude = NumberParser.withPoint("longitude", point.item(0), place);
    double latitude = NumberParser.withPoint("latitude", point.item(1), place);
    GeoProjection.checkDegrees(longitude, latitude, place, REMEDY);
    boolean hasHeight = point.items().size() > 2 && !hints.omits(ColumnMeaning.Z);
    if (withHeight != null && withHeight != hasHeight) {
      throw place.problem(
          "only some points have a height; leave heights out with --columns z=none");
    }
    withHeight = hasHeight;
    double height = hasHeight ? NumberParser.withPoint("height", point.item(2), place) : 0;
    draft.add(id, longitude, latitude, height, place);
  }

  private String id(JsonValue feature, FileLine place, boolean unplaced) {
    // A spare with no position may have no ID yet either, so the first point decides.
    if (draft.nodes.size() == 0) {
      idProperty = hints.omits(ColumnMeaning.ID) ? null : idProperty(feature);
      numbered = idProperty == null && (hints.omits(ColumnMeaning.ID) || !feature.has("id"));
    }
    var id = idProperty == null ? feature.get("id") : feature.get("properties").get(idProperty);
    if (numbered
        && (hints.omits(ColumnMeaning.ID) || (id.isMissing() && idProperty(feature) == null))) {
      return Integer.toString(draft.rows() + 1);
    }
    if (numbered || !(id.kind() == JsonToken.VALUE_STRING || id.kind().isNumeric())) {
      if (unplaced) {
        return "";
      }
      throw place.problem(
          "not every point has %s; choose a property with --columns id=NAME, or number the points with id=none",
          idProperty == null ? "an ID" : "the property " + FileLine.quote(idProperty));
    }
    return Delimiter.trim(id.text(), 0, id.text().length());
  }

  /** A property that is plainly an ID beats the feature's own, which is often a row number. */
  private @Nullable String idProperty(JsonValue feature) {
    var choice = hints.choice(ColumnMeaning.ID);
    String best = choice;
    int bestRank = feature.has("id") ? 2 : Integer.MAX_VALUE;
    for (var property : feature.get("properties").children()) {
      var heading = HeaderCell.of(property.key());
      int rank = choice == null ? ColumnMeaning.ID.rank(heading) : heading.isNamed(choice) ? 0 : -1;
      if (rank >= 0 && rank < bestRank && !property.isNull()) {
        best = property.key();
        bestRank = rank;
      }
    }
    return best;
  }
}
