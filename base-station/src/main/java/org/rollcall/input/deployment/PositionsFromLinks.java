package org.rollcall.input.deployment;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.input.layout.site.IndexesByValue;
import org.rollcall.input.layout.site.Site;

/**
 * Places nodes so that distance on the map follows hops in the link graph. Each connected part is
 * first laid out by its hops from four far-apart pivots, then relaxed by stress majorization; the
 * parts stand side by side. The work is linear in the links, and nothing depends on a seed.
 */
public final class PositionsFromLinks {
  private static final double METRES_PER_HOP = 10;

  /** Weak links reach far, and would fold the map. */
  private static final float GOOD_DELIVERY = 0.5f;

  /** Up to this many nodes every one is a pivot, which gives the best picture. */
  private static final int SMALL = 500;

  private static final int PIVOTS_IF_LARGE = 6;
  private static final int LEAST_STEPS_ACROSS = 15;
  private static final double GOLDEN_ANGLE = 2.399963229728653;

  private final int[] ends;
  private final IndexesByValue byNode;
  private final double[] x;
  private final double[] y;
  private final int[] queue;
  private final int[][] hops;
  private final int sweeps;

  private PositionsFromLinks(int nodes, Site.Measured links) {
    // Places 2k and 2k + 1 are the two ends of one link.
    ends = new int[2 * links.from().length];
    int size = 0;
    for (int link = 0; link < links.from().length; link++) {
      if (links.delivery()[link] >= GOOD_DELIVERY) {
        ends[size++] = links.from()[link];
        ends[size++] = links.to()[link];
      }
    }
    byNode = IndexesByValue.of(ends, size, nodes);
    x = new double[nodes];
    y = new double[nodes];
    queue = new int[nodes];
    hops = new int[nodes <= SMALL ? Math.max(4, nodes) : PIVOTS_IF_LARGE][nodes];
    for (int[] fromPivot : hops) {
      Arrays.fill(fromPivot, -1);
    }
    sweeps = nodes <= SMALL ? 40 : 4;
  }

  /** A site's positions, with those that it lacks drawn. */
  public static Positions complete(Site site) {
    Positions given = site.positions();
    if (given != null && Arrays.stream(given.x()).noneMatch(Double::isNaN)) {
      return given;
    }
    var drawing = new PositionsFromLinks(site.ids().size(), Objects.requireNonNull(site.links()));
    if (given != null) {
      return drawing.fillIn(given.copy());
    }
    drawing.drawAll();
    return new Positions(drawing.x, drawing.y, new double[drawing.x.length]);
  }

  /** Sets each node without a position beside a neighbour, or else in a row below the map. */
  private Positions fillIn(Positions places) {
    int[] known =
        IntStream.range(0, x.length).filter(node -> !Double.isNaN(places.x()[node])).toArray();
    Positions.Box box = places.pick(known).bounds();
    int across = (int) Math.max(LEAST_STEPS_ACROSS, Math.sqrt(x.length));
    double step = Math.max(1, Math.max(box.width(), box.depth()) / across);
    System.arraycopy(known, 0, queue, 0, known.length);
    int size = known.length;
    for (int head = 0; head < size; head++) {
      Point from = places.at(queue[head]);
      for (int i = byNode.start(queue[head]); i < byNode.end(queue[head]); i++) {
        int node = neighbour(i);
        if (Double.isNaN(places.x()[node])) {
          double east = step * StrictMath.cos(GOLDEN_ANGLE * node);
          double north = step * StrictMath.sin(GOLDEN_ANGLE * node);
          places.set(node, new Point(from.x() + east, from.y() + north, from.z()));
          queue[size++] = node;
        }
      }
    }
    int strays = 0;
    for (int node = 0; node < x.length; node++) {
      if (Double.isNaN(places.x()[node])) {
        int row = 2 + strays / across;
        double east = step * (strays++ % across);
        places.set(
            node, new Point(box.low().x() + east, box.low().y() - step * row, box.low().z()));
      }
    }
    return places;
  }

  /** Sets the parts in rows, like words on a page. */
  private void drawAll() {
    double pageWidth = Math.sqrt(x.length);
    double left = 0;
    double bottom = 0;
    double top = 0;
    for (int node = 0; node < x.length; node++) {
      if (hops[0][node] < 0) {
        int[] part = Arrays.copyOf(queue, search(node, hops[0]));
        draw(part);
        left = shift(part, x, left) + 1;
        top = Math.max(top, shift(part, y, bottom) + 1);
        if (left > pageWidth) {
          left = 0;
          bottom = top;
        }
      }
    }
  }

  /** Moves a part to begin at {@code start}, turns hops into metres, and gives its far edge. */
  private static double shift(int[] part, double[] axis, double start) {
    var range = Arrays.stream(part).mapToDouble(node -> axis[node]).summaryStatistics();
    for (int node : part) {
      axis[node] = (axis[node] - range.getMin() + start) * METRES_PER_HOP;
    }
    return start + range.getMax() - range.getMin();
  }

  private void draw(int[] part) {
    if (part.length == 1) {
      return;
    }
    int pivots = Math.max(4, Math.min(hops.length, part.length));
    var chosen = new int[pivots];
    var nearest = new int[part.length];
    Arrays.fill(nearest, Integer.MAX_VALUE);
    chosen[0] = part[part.length - 1];
    for (int node : part) {
      hops[0][node] = -1;
    }
    for (int pivot = 0; pivot < pivots; pivot++) {
      search(chosen[pivot], hops[pivot]);
      int farthest = 0;
      for (int i = 0; i < part.length; i++) {
        nearest[i] = Math.min(nearest[i], hops[pivot][part[i]]);
        farthest = nearest[i] > nearest[farthest] ? i : farthest;
      }
      if (pivot + 1 < pivots) {
        chosen[pivot + 1] = part[farthest];
      }
    }
    for (int node : part) {
      // Nodes with equal hops would share a spot, and nothing could then push them apart.
      x[node] = along(0, chosen[1], node) + 0.3 * StrictMath.cos(GOLDEN_ANGLE * node);
      y[node] = along(2, chosen[3], node) + 0.3 * StrictMath.sin(GOLDEN_ANGLE * node);
    }
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int node : part) {
        relax(node, chosen);
      }
    }
  }

  /** The node's place on the line from one pivot to the next, by the law of cosines. */
  private double along(int pivot, int nextPivotNode, int node) {
    double near = hops[pivot][node];
    double far = hops[pivot + 1][node];
    return (near * near - far * far) / (2.0 * Math.max(1, hops[pivot][nextPivotNode]));
  }

  /** Moves a node to the weighted mean of where its neighbours and the pivots would have it. */
  private void relax(int node, int[] pivots) {
    int neighbours = x.length <= SMALL ? 0 : byNode.end(node) - byNode.start(node);
    double sumX = 0;
    double sumY = 0;
    double weights = 0;
    for (int i = 0; i < neighbours + pivots.length; i++) {
      int other = i < neighbours ? neighbour(byNode.start(node) + i) : pivots[i - neighbours];
      double wanted = i < neighbours ? 1 : hops[i - neighbours][node];
      double dx = x[node] - x[other];
      double dy = y[node] - y[other];
      double distance = Math.sqrt(dx * dx + dy * dy);
      if (distance > 0) {
        double weight = 1 / (wanted * wanted);
        sumX += weight * (x[other] + wanted * dx / distance);
        sumY += weight * (y[other] + wanted * dy / distance);
        weights += weight;
      }
    }
    if (weights > 0) {
      x[node] = sumX / weights;
      y[node] = sumY / weights;
    }
  }

  /** A breadth-first search. It leaves the nodes reached in the queue and gives their number. */
  private int search(int start, int[] hopsFromStart) {
    hopsFromStart[start] = 0;
    queue[0] = start;
    int size = 1;
    for (int head = 0; head < size; head++) {
      int node = queue[head];
      for (int i = byNode.start(node); i < byNode.end(node); i++) {
        int other = neighbour(i);
        if (hopsFromStart[other] < 0) {
          hopsFromStart[other] = hopsFromStart[node] + 1;
          queue[size++] = other;
        }
      }
    }
    return size;
  }

  private int neighbour(int place) {
    return ends[byNode.member(place) ^ 1];
  }
}
