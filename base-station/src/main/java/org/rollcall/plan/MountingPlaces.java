package org.rollcall.plan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.layout.SiteLoader;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.plan.search.Placement;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** Where a radio may be mounted, and how a place is written down. */
final class MountingPlaces {
  /** A hundred-millionth of a degree is a millimetre. */
  private static final int DEGREE_DIGITS = 8;

  private final @Nullable GeoProjection projection;
  private final double reachMetres;

  /**
   * The user's sites that are still free, by place and with the site's ID; null if any place will
   * do.
   */
  private final @Nullable Map<Point, AddedNode> free;

  MountingPlaces(Scenario scenario, Deployment layout, double reachMetres) {
    this.reachMetres = reachMetres;
    projection = layout.projection();
    free = scenario.file(Settings.SITES).map(file -> read(file, layout)).orElse(null);
  }

  /** Null if any place will do. */
  @Nullable List<Point> sites() {
    return free == null ? null : List.copyOf(free.keySet());
  }

  /** Takes a site, or else rounds a place to as few digits as keep its links. */
  AddedNode take(String id, Point place) {
    if (free != null) {
      AddedNode site = Objects.requireNonNull(free.remove(place));
      return new AddedNode(id, place, site.degrees(), site.site());
    }
    int digits = (int) Math.ceil(-StrictMath.log10(reachMetres * Placement.LEEWAY));
    double z = round(place.z(), digits);
    if (projection == null) {
      return new AddedNode(
          id,
          new Point(round(place.x(), digits), round(place.y(), digits), z),
          new double[0],
          null);
    }
    double[] degrees =
        Arrays.stream(projection.toDegrees(place))
            .map(angle -> round(angle, Math.max(DEGREE_DIGITS, digits + 6)))
            .toArray();
    return new AddedNode(id, projection.toMetres(degrees[0], degrees[1], z), degrees, null);
  }

  private Map<Point, AddedNode> read(Path file, Deployment layout) {
    Site site =
        new SiteLoader(new ReadOptions(ColumnHints.NONE, false, true, false), new HeapBudget())
            .read(file, null, List.of());
    Positions given = Objects.requireNonNull(site.positions());
    Site.Degrees degrees = site.degrees();
    if ((degrees == null) != (projection == null)) {
      throw new BadInputException(
          "%s is in %s, and the layout is not; give both alike"
              .formatted(file, degrees == null ? "metres" : "degrees"));
    }
    Positions nodes = layout.field().positions();
    boolean needHeights =
        Arrays.stream(given.z()).allMatch(z -> z == 0)
            && Arrays.stream(nodes.z()).noneMatch(z -> z == 0);
    Map<Point, AddedNode> sites = new LinkedHashMap<>();
    for (int index = 0; index < given.size(); index++) {
      double[] angles =
          degrees == null
              ? new double[0]
              : new double[] {degrees.longitudes()[index], degrees.latitudes()[index]};
      Point place =
          projection == null
              ? given.at(index)
              : projection.toMetres(angles[0], angles[1], given.z()[index]);
      if (needHeights) {
        place = new Point(place.x(), place.y(), heightNear(place, nodes));
      }
      sites.putIfAbsent(
          place, new AddedNode(site.ids().get(index), place, angles, site.ids().get(index)));
    }
    return sites;
  }

  /** The height of the node that is nearest on the ground plan. */
  private static double heightNear(Point place, Positions nodes) {
    return nodes
        .z()[new Positions(nodes.x(), nodes.y(), new double[nodes.size()]).nearest(place, 0)];
  }

  private static double round(double value, int digits) {
    return BigDecimal.valueOf(value).setScale(digits, RoundingMode.HALF_EVEN).doubleValue();
  }
}
