package org.rollcall.field;

import java.util.Locale;
import org.rollcall.error.BadInputException;

/**
 * Links by distance. A frame crosses x <= r with probability tx (1 - (x/r)^2 (1 - rx)), which is
 * Cooja's unit disk; with both ratios 1 it is a plain range.
 *
 * @param minDelivery links that deliver less are not used
 */
public record DiskRadio(double rangeMetres, double txRatio, double rxRatio, double minDelivery) {
  /** Keeps the range inclusive for decimal coordinates, which doubles only approximate. */
  private static final double ROUNDING = 1 + 1e-9;

  /** Links may take this share of the heap, since the actors need the most of it. */
  private static final double HEAP_SHARE = 0.3;

  public static DiskRadio perfect(double rangeMetres) {
    return new DiskRadio(rangeMetres, 1, 1, 0);
  }

  /** The links between nodes at these positions. */
  public Links link(Positions positions) {
    boolean lossy = txRatio < 1 || rxRatio < 1;
    var cells = new Cells(positions, rangeMetres * ROUNDING);
    int[] start = count(cells, positions.size(), lossy ? 2 * Integer.BYTES : Integer.BYTES);
    int[] neighbour = new int[start[positions.size()]];
    float[] chance = new float[lossy ? neighbour.length : 0];
    for (int node = 0; node < positions.size(); node++) {
      int found = cells.near(node, usableSquared());
      System.arraycopy(cells.found(), 0, neighbour, start[node], found);
      for (int link = start[node]; lossy && link < start[node + 1]; link++) {
        double squared = positions.distanceSquared(neighbour[link], positions.at(node));
        chance[link] =
            (float) (txRatio * (1 - squared / (rangeMetres * rangeMetres) * (1 - rxRatio)));
      }
    }
    return new Links(start, neighbour, lossy ? new Links.Delivery(chance, chance) : null);
  }

  /** Counts before anything is stored, so that too large a range is refused quickly. */
  private int[] count(Cells cells, int nodes, int bytesPerLink) {
    long fit = (long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE) / bytesPerLink;
    int[] start = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      start[node + 1] = start[node] + cells.near(node, usableSquared());
      if (start[node + 1] > Math.min(fit, Links.MAX_LINKS)) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "a range of %.6g m makes more than %,d links, the most that %s; give a smaller --range%s",
                rangeMetres,
                Math.min(fit, Links.MAX_LINKS),
                fit < Links.MAX_LINKS ? "fit this heap" : "a field may have",
                fit < Links.MAX_LINKS ? ", or a larger heap with JAVA_OPTS=-Xmx..." : ""));
      }
    }
    return start;
  }

  /** The square of the distance at which delivery falls to the minimum, or of the range. */
  private double usableSquared() {
    if (txRatio < minDelivery) {
      return -1;
    }
    double share = rxRatio < 1 ? Math.min(1, (1 - minDelivery / txRatio) / (1 - rxRatio)) : 1;
    return rangeMetres * rangeMetres * share * ROUNDING;
  }
}
