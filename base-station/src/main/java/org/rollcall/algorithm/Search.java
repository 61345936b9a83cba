package org.rollcall.algorithm;

import java.util.List;

/**
 * A search: one run of an algorithm, on sensors numbered 1 to {@link #sensors}. Its subtypes add
 * the tests, at one round each. Let every exception from these methods pass: that is how a run is
 * stopped.
 */
public interface Search {
  int sensors();

  /** The sensors numbered {@code first} to {@code last}, both included, in that order. */
  Group numbers(int first, int last);

  /** Every sensor, in order of number. */
  default Group roster() {
    return numbers(1, sensors());
  }

  /** Every sensor, in a new random order on each call, so that the silent lie at random. */
  Group shuffled();

  /**
   * Every sensor, dealt into buckets by a new four-wise independent hash. Each bucket spans all the
   * places of a random order, and most of them are empty.
   */
  List<Group> hashed(int buckets);

  /**
   * About how many sensors are silent, learnt the way the user chose. The first call may spend
   * rounds. The number may be wrong, and must not decide what is found.
   */
  int estimate();

  /** The user's split parameter p, or else the algorithm's own. */
  double splitOr(double own);

  /** The user's spread factor s, or else the algorithm's own. */
  double spreadOr(double own);

  /**
   * Keeps a group for the next pass. It costs no round if the next test is of a group cut from the
   * same order or hash bucket.
   */
  void defer(Group group);

  /** Ends a pass. Sensors that were not deferred in it count as alive in all later tests. */
  void nextPass();

  /** Reports a silent sensor by its number. Reporting it again does nothing. */
  void found(int number);

  /** How many sensors have been reported. */
  int foundSoFar();

  /**
   * States what must hold unless the field has changed under the search. If it does not, the search
   * ends here and the station repairs the list.
   */
  void expect(boolean consistent, String what);
}
