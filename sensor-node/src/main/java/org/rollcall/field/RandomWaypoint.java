package org.rollcall.field;

import org.rollcall.protocol.SeededRandom;

/** The random waypoint model, on the ground plan. The wired nodes stay where they are. */
final class RandomWaypoint implements Mobility.Motion {
  private final Positions.Box box;
  private final double metresPerSecond;
  private final int sensors;
  private final long seed;
  private final Positions legStart;
  private final int[] leg;
  private final double[] metresBeforeLeg;

  RandomWaypoint(Positions start, int sensors, double metresPerSecond, long seed) {
    this.sensors = sensors;
    this.box = start.bounds();
    this.metresPerSecond = metresPerSecond;
    this.seed = SeededRandom.stream(seed, "waypoints");
    this.legStart = start.copy();
    this.leg = new int[start.size()];
    this.metresBeforeLeg = new double[start.size()];
  }

  @Override
  public Positions at(double seconds) {
    Positions now = legStart.copy();
    if (box.width() + box.depth() > 0) {
      for (int node = 1; node <= sensors; node++) {
        now.set(node, walk(node, seconds * metresPerSecond));
      }
    }
    return now;
  }

  private Point walk(int node, double metres) {
    while (true) {
      Point from = legStart.at(node);
      long draw = SeededRandom.of(seed, node, leg[node]);
      var to =
          new Point(
              box.low().x() + box.width() * SeededRandom.unit(SeededRandom.of(draw, 0)),
              box.low().y() + box.depth() * SeededRandom.unit(SeededRandom.of(draw, 1)),
              from.z());
      double length = Math.sqrt(legStart.distanceSquared(node, to));
      double along = metres - metresBeforeLeg[node];
      if (along < length) {
        return new Point(
            from.x() + (to.x() - from.x()) * along / length,
            from.y() + (to.y() - from.y()) * along / length,
            from.z());
      }
      legStart.set(node, to);
      metresBeforeLeg[node] += length;
      leg[node]++;
    }
  }
}
