package org.rollcall.plan.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.rollcall.field.Point;

/**
 * Moves relays off the edge of their range. Each keeps all its links, and its longest gets shorter.
 */
final class RelayCentring {
  private static final int SWEEPS = 4;
  private static final int STEPS = 60;

  /**
   * A relay keeps this share of the reach from other nodes, since one mishap could take two that
   * stand together.
   */
  private static final double APART = 0.25;

  private RelayCentring() {}

  /** The places of some sites that are in use, in their order. */
  static List<Point> centre(DraftField draft, int[] sites, double reachMetres) {
    Map<Integer, Point> moved = new HashMap<>();
    IntFunction<Point> at = place -> moved.getOrDefault(place, draft.sites.positions.at(place));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int site : sites) {
        moved.put(
            site,
            centre(
                at.apply(site), draft.linkedTo(site).mapToObj(at).toList(), APART * reachMetres));
      }
    }
    return Arrays.stream(sites).mapToObj(at).toList();
  }

  /**
   * Ever shorter steps to the farthest neighbour lead to the centre of the smallest ball around
   * them all.
   */
  private static Point centre(Point start, List<Point> neighbours, double apartMetres) {
    if (neighbours.size() < 2) {
      return start;
    }
    Point best = start;
    DoubleSummaryStatistics shortest = lengths(start, neighbours);
    double leastMetres = Math.min(apartMetres, shortest.getMin());
    Point now = start;
    for (int step = 0; step < STEPS; step++) {
      now =
          now.towards(
              Collections.max(neighbours, Comparator.comparingDouble(now::distance)),
              0.5 / (step + 8));
      DoubleSummaryStatistics lengths = lengths(now, neighbours);
      if (lengths.getMax() < shortest.getMax() && lengths.getMin() >= leastMetres) {
        best = now;
        shortest = lengths;
      }
    }
    return best;
  }

  private static DoubleSummaryStatistics lengths(Point from, List<Point> neighbours) {
    return neighbours.stream().mapToDouble(from::distance).summaryStatistics();
  }
}
