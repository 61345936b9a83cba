package org.rollcall.input.layout.site;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.rollcall.field.Point;
import org.rollcall.input.layout.text.FileLine;

/**
 * Turns WGS 84 degrees into metres east and north of a site's centre, on the plane that touches the
 * Earth there. Unlike a map grid, it has no trouble with zone borders, the poles or the date line.
 */
public final class GeoProjection {
  private static final double EQUATOR_RADIUS_METRES = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

  /** Up to here the plane shortens no distance by more than 0.4%. */
  private static final double MAX_RADIUS_METRES = 500_000;

  private final double[] centre;
  private final double[] east;
  private final double[] north;

  /** The centre is in radians. */
  private GeoProjection(double lon, double lat) {
    centre = fromEarthCentre(Math.toDegrees(lon), Math.toDegrees(lat));
    double sinLat = StrictMath.sin(lat);
    east = new double[] {-StrictMath.sin(lon), StrictMath.cos(lon), 0};
    north = new double[] {-sinLat * east[1], sinLat * east[0], StrictMath.cos(lat)};
  }

  public Point toMetres(double longitude, double latitude, double heightMetres) {
    var offset = fromCentre(longitude, latitude);
    return new Point(dot(offset, east), dot(offset, north), heightMetres);
  }

  /** The longitude and the latitude of a place on the plane. */
  public double[] toDegrees(Point place) {
    // Each step moves a point of the ground along the plane by what it is still off, so the error
    // falls with the square of the site's size over the Earth's.
    double[] ground = centre;
    double[] degrees = {0, 0};
    Point reached = new Point(0, 0, 0);
    for (int step = 0; step < 6; step++) {
      double[] moved = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        moved[axis] =
            ground[axis]
                + (place.x() - reached.x()) * east[axis]
                + (place.y() - reached.y()) * north[axis];
      }
      degrees[0] = Math.toDegrees(StrictMath.atan2(moved[1], moved[0]));
      degrees[1] = Math.toDegrees(latitudeOf(moved));
      ground = fromEarthCentre(degrees[0], degrees[1]);
      reached = toMetres(degrees[0], degrees[1], 0);
    }
    return degrees;
  }

  private double[] fromCentre(double longitude, double latitude) {
    var offset = fromEarthCentre(longitude, latitude);
    Arrays.setAll(offset, axis -> offset[axis] - centre[axis]);
    return offset;
  }

  private static double latitudeOf(double[] point) {
    return StrictMath.atan2(
        point[2], (1 - ECCENTRICITY_SQUARED) * StrictMath.hypot(point[0], point[1]));
  }

  public static void checkDegrees(
      double longitude, double latitude, FileLine place, String remedy) {
    if (Math.abs(latitude) > 90 || longitude < -180 || longitude > 360) {
      throw place.problem(
          "latitude %s, longitude %s is not on Earth; %s", latitude, longitude, remedy);
    }
  }

  /**
   * Moves the nodes, whose x is a longitude and y a latitude, and gives the degrees that they had.
   * Where positions are {@code onlyForTheMap}, one that is far from the rest is dropped.
   */
  static Site.Degrees toMetres(SiteDraft draft, boolean onlyForTheMap) {
    var nodes = draft.nodes;
    if (onlyForTheMap && !draft.reading.firstRules()) {
      dropOutliers(draft);
    }
    double[] longitudes = nodes.axis(0);
    double[] latitudes = nodes.axis(1);
    double[] heights = nodes.axis(2);
    var sum = new double[3];
    // What a plan added does not move the centre, so places in metres keep their meaning.
    List<String> ids = nodes.ids();
    int[] surveyed =
        nodes.placed().filter(node -> !draft.added.containsKey(ids.get(node))).toArray();
    for (int node : surveyed.length > 0 ? surveyed : nodes.placed().toArray()) {
      var point = fromEarthCentre(longitudes[node], latitudes[node]);
      Arrays.setAll(sum, axis -> sum[axis] + point[axis]);
    }
    double lon = StrictMath.atan2(sum[1], sum[0]);
    double lat = latitudeOf(sum);
    var plane = new GeoProjection(lon, lat);
    int farthest = 0;
    double radius = 0;
    for (int node = 0; node < nodes.size(); node++) {
      var offset = plane.fromCentre(longitudes[node], latitudes[node]);
      nodes.move(node, dot(offset, plane.east), dot(offset, plane.north), heights[node]);
      double distance = Math.sqrt(dot(offset, offset));
      if (distance > radius) {
        radius = distance;
        farthest = node;
      }
    }
    if (radius > MAX_RADIUS_METRES) {
      throw nodes.problem(
          farthest,
          "%s lies %.0f km from the centre of the site, past the limit of %.0f km;"
              + " check its latitude and longitude (--skip-unplaced leaves out rows at 0, 0)",
          FileLine.quote(nodes.ids().get(farthest)),
          radius / 1000,
          MAX_RADIUS_METRES / 1000);
    }
    draft.notes.add(
        String.format(
            Locale.ROOT,
            "degrees projected to metres east (x) and north (y) of latitude %.6f, longitude %.6f",
            Math.toDegrees(lat),
            Math.toDegrees(lon)));
    return new Site.Degrees(latitudes, longitudes, plane);
  }

  private static void dropOutliers(SiteDraft draft) {
    var nodes = draft.nodes;
    double[] longitudes = nodes.axis(0);
    double[] latitudes = nodes.axis(1);
    int[] placed = nodes.placed().toArray();
    // The node of middle latitude lies among the many, wherever the few are.
    int middle =
        Arrays.stream(placed)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> latitudes[node]))
            .toList()
            .get(placed.length / 2);
    var centre = fromEarthCentre(longitudes[middle], latitudes[middle]);
    int dropped = 0;
    for (int node : placed) {
      var offset = fromEarthCentre(longitudes[node], latitudes[node]);
      Arrays.setAll(offset, axis -> offset[axis] - centre[axis]);
      if (Math.sqrt(dot(offset, offset)) > MAX_RADIUS_METRES / 2) {
        nodes.unplace(node);
        dropped++;
      }
    }
    draft.note("positions too far from the others for one map, not used", dropped);
  }

  private static double[] fromEarthCentre(double longitude, double latitude) {
    double lon = Math.toRadians(longitude);
    double sinLat = StrictMath.sin(Math.toRadians(latitude));
    double normal = EQUATOR_RADIUS_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
    double fromAxis = normal * StrictMath.cos(Math.toRadians(latitude));
    return new double[] {
      fromAxis * StrictMath.cos(lon),
      fromAxis * StrictMath.sin(lon),
      normal * (1 - ECCENTRICITY_SQUARED) * sinLat
    };
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
