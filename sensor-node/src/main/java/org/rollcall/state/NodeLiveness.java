package org.rollcall.state;

/**
 * Who is alive. Each death and each revival adds one to a node's count, so an even count is a life
 * and a sensor that died and came back differs from one that never left.
 */
public record NodeLiveness(int[] changes) {
  public boolean alive(int node) {
    return changes[node] % 2 == 0;
  }
}
