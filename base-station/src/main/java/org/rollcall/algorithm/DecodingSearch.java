package org.rollcall.algorithm;

import java.util.List;

/** A search whose tests use as much of a reply as they can. */
public interface DecodingSearch extends Search {
  /** Counts the silent sensors of a group and adds up their numbers. */
  Tally tally(Group group);

  /** Names the silent sensors of a group of at most {@link #bitmapPlaces} places. */
  List<Integer> bitmap(Group group);

  /** Counts the silent sensors, and names them if they are at most {@link #sketchCapacity}. */
  Reading sketch(Group group);

  /** The largest group that a bitmap covers. */
  int bitmapPlaces();

  /** The most silent sensors that a sketch names. */
  int sketchCapacity();

  /** How many are silent, and the sum of their numbers. */
  record Tally(int silent, long sum) {}

  /** How many are silent, and either all of their numbers or none. */
  record Reading(int silent, List<Integer> named) {
    /** Whether there were too many to name. */
    public boolean overfull() {
      return silent > named.size();
    }
  }
}
