package org.rollcall.algorithm;

import java.util.List;

/**
 * Sensors that one query can name: a run of consecutive places in some order of the roster. Groups
 * come from a {@link Search} and from cutting other groups.
 */
public interface Group {
  /** How many places it spans. Each holds at most one sensor. */
  long size();

  /** The sensor in the first place. It is how a group of one is named. */
  int firstSensor();

  /**
   * Cuts off the first {@code share} of the places, leaving neither half empty. A group of one has
   * no halves: being led to split it ends the search as {@link Search#expect} does.
   */
  Halves split(double share);

  /** Cuts the group into equal parts, or into single places if it has fewer than that. */
  List<Group> parts(int count);

  /** The two sides of a cut. */
  record Halves(Group first, Group second) {}
}
