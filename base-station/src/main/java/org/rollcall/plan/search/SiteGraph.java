package org.rollcall.plan.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.field.Field;
import org.rollcall.field.NeighbourGrid;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;

/**
 * A field's nodes and then the sites where more could stand, all called places. Links to a site are
 * worked out when they are asked for, since most sites are never looked at.
 */
final class SiteGraph {
  /** How many links it remembers. */
  private static final int MOST_KEPT = 16_000_000;

  final Field field;
  final Positions positions;

  /** The places below this are the field's nodes. */
  final int firstSite;

  /** Counts steps in place of time, so that a search ends at the same point on every machine. */
  long work;

  private final double reachSquared;
  private final NeighbourGrid cells;
  private final int[][] kept;
  private int keptLinks;

  SiteGraph(Field field, List<Point> sites, double reachMetres) {
    this.field = field;
    firstSite = field.positions().size();
    positions =
        Positions.of(Stream.concat(field.positions().points().stream(), sites.stream()).toList());
    reachSquared = reachMetres * reachMetres;
    cells = new NeighbourGrid(positions, reachMetres);
    kept = new int[positions.size()][];
  }

  int size() {
    return positions.size();
  }

  boolean relays(int place) {
    return place >= firstSite || field.links().relays(place);
  }

  /** The places that a place would be linked to. */
  int[] near(int place) {
    int[] near = kept[place];
    if (near == null) {
      int count = cells.near(place, reachSquared);
      near =
          place >= firstSite
              ? Arrays.copyOf(cells.found(), count)
              : IntStream.concat(
                      field.links().neighbours(place),
                      Arrays.stream(cells.found(), 0, count).filter(other -> other >= firstSite))
                  .toArray();
      work += 3L * count;
      if (keptLinks < MOST_KEPT) {
        kept[place] = near;
        keptLinks += near.length;
      }
    }
    work += near.length;
    return near;
  }
}
