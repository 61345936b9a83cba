package org.rollcall.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The places of some nodes, in metres. The arrays are never changed once they are shared. */
public record Positions(double[] x, double[] y, double[] z) {
  public static Positions blank(int size) {
    return new Positions(new double[size], new double[size], new double[size]);
  }

  public static Positions of(List<Point> points) {
    Positions all = blank(points.size());
    for (int node = 0; node < all.size(); node++) {
      all.set(node, points.get(node));
    }
    return all;
  }

  public List<Point> points() {
    return IntStream.range(0, size()).mapToObj(this::at).toList();
  }

  public int size() {
    return x.length;
  }

  public Point at(int node) {
    return new Point(x[node], y[node], z[node]);
  }

  public void set(int node, Point point) {
    x[node] = point.x();
    y[node] = point.y();
    z[node] = point.z();
  }

  public Positions copy() {
    return new Positions(x.clone(), y.clone(), z.clone());
  }

  /** The positions of the given nodes, in the given order. */
  public Positions pick(int[] nodes) {
    Positions picked = blank(nodes.length);
    for (int i = 0; i < nodes.length; i++) {
      picked.set(i, at(nodes[i]));
    }
    return picked;
  }

  public double distanceSquared(int node, Point point) {
    double dx = x[node] - point.x();
    double dy = y[node] - point.y();
    double dz = z[node] - point.z();
    return dx * dx + dy * dy + dz * dz;
  }

  /** The node closest to a point, leaving out the nodes before {@code first}. */
  public int nearest(Point point, int first) {
    int nearest = first;
    for (int node = first + 1; node < size(); node++) {
      if (distanceSquared(node, point) < distanceSquared(nearest, point)) {
        nearest = node;
      }
    }
    return nearest;
  }

  public Box bounds() {
    var xs = Arrays.stream(x).summaryStatistics();
    var ys = Arrays.stream(y).summaryStatistics();
    var zs = Arrays.stream(z).summaryStatistics();
    return new Box(
        new Point(xs.getMin(), ys.getMin(), zs.getMin()),
        new Point(xs.getMax(), ys.getMax(), zs.getMax()));
  }

  /** The smallest box that holds some positions. */
  public record Box(Point low, Point high) {
    public double width() {
      return high.x() - low.x();
    }

    public double depth() {
      return high.y() - low.y();
    }

    public double height() {
      return high.z() - low.z();
    }

    public Point centre() {
      return new Point(low.x() + width() / 2, low.y() + depth() / 2, low.z() + height() / 2);
    }
  }
}
