package org.rollcall.field;

/** A disc on the ground plan, rim included, in metres. */
public record Area(double x, double y, double radius) {
  public boolean contains(Positions positions, int node) {
    double dx = positions.x()[node] - x;
    double dy = positions.y()[node] - y;
    return dx * dx + dy * dy <= radius * radius;
  }
}
