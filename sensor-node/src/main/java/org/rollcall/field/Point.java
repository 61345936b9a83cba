package org.rollcall.field;

/** A place, in metres. */
public record Point(double x, double y, double z) {
  public double distance(Point other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** The place that lies a share of the way to another. */
  public Point towards(Point other, double share) {
    return new Point(
        x + share * (other.x - x), y + share * (other.y - y), z + share * (other.z - z));
  }
}
