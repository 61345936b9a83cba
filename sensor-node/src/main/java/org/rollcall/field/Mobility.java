package org.rollcall.field;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** How nodes move. A position depends on the emulated time alone, so every JVM finds the same. */
public sealed interface Mobility {
  /** Gives the positions at each of a rising series of times. */
  @FunctionalInterface
  interface Motion {
    Positions at(double seconds);
  }

  /** The sensors are the nodes from 1 to {@code sensors}. */
  Motion from(Positions start, int sensors, long seed);

  /** The time in seconds until which positions taken at {@code seconds} may stand. */
  double nextMove(double seconds, double rangeMetres);

  /** Each sensor heads for a random point of the field, then for the next, without a pause. */
  record Waypoint(double metresPerSecond) implements Mobility {
    @Override
    public Motion from(Positions start, int sensors, long seed) {
      return new RandomWaypoint(start, sensors, metresPerSecond, seed);
    }

    /** A hundredth of the range, but no less than a few frames take. */
    @Override
    public double nextMove(double seconds, double rangeMetres) {
      return seconds + Math.max(0.01, rangeMetres / 100 / metresPerSecond);
    }
  }

  /**
   * Straight paths at even speed through timed points, each node's together and in order of time. A
   * node stays at its last point.
   */
  record Course(int[] node, double[] seconds, double[] x, double[] y) implements Mobility {
    public Course renumbered(IntUnaryOperator renumbering) {
      return new Course(Arrays.stream(node).map(renumbering).toArray(), seconds, x, y);
    }

    @Override
    public Motion from(Positions start, int sensors, long seed) {
      return now -> {
        Positions moved = start.copy();
        for (int i = 0; i < node.length; i++) {
          if (seconds[i] <= now) {
            boolean underWay =
                i + 1 < node.length && node[i + 1] == node[i] && seconds[i + 1] > now;
            int next = underWay ? i + 1 : i;
            double share = underWay ? (now - seconds[i]) / (seconds[next] - seconds[i]) : 0;
            moved.x()[node[i]] = x[i] + share * (x[next] - x[i]);
            moved.y()[node[i]] = y[i] + share * (y[next] - y[i]);
          }
        }
        return moved;
      };
    }

    /** Even at 10 m/s, that is half a metre. */
    @Override
    public double nextMove(double now, double rangeMetres) {
      return now + 0.05;
    }
  }

  /** Recorded jumps in order of time. The trace starts again when it ends, as in Cooja. */
  record Trace(int[] node, double[] seconds, double[] x, double[] y) implements Mobility {
    @Override
    public Motion from(Positions start, int sensors, long seed) {
      double period = seconds.length == 0 ? 0 : seconds[seconds.length - 1];
      return now -> {
        Positions moved = start.copy();
        if (now >= period) {
          jump(moved, period);
        }
        if (period > 0) {
          jump(moved, now % period);
        }
        return moved;
      };
    }

    @Override
    public double nextMove(double now, double rangeMetres) {
      double period = seconds.length == 0 ? 0 : seconds[seconds.length - 1];
      double phase = now % period;
      return Arrays.stream(seconds)
              .filter(jump -> jump > phase)
              .findFirst()
              .orElse(Double.POSITIVE_INFINITY)
          + (period > 0 ? now - phase : 0);
    }

    private void jump(Positions moved, double untilSeconds) {
      for (int i = 0; i < node.length && seconds[i] <= untilSeconds; i++) {
        moved.x()[node[i]] = x[i];
        moved.y()[node[i]] = y[i];
      }
    }
  }
}
