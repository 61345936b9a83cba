package org.rollcall.algorithm.engine;

import java.util.BitSet;
import java.util.Optional;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** Where an algorithm's tests are carried out, its flags kept and its findings taken down. */
public interface SearchTestbed extends GroupTester {

  /**
   * Keeps a selection of one range for the next pass. It costs no round if the next test has the
   * same salt and hash bucket and nothing else is deferred before it.
   */
  void defer(SensorSelection selection);

  /** Ends a pass: every sensor that was not deferred in it is removed from all later tests. */
  void nextPass();

  /** Names a sensor as silent, as soon as the algorithm knows. */
  void found(int number);

  /** Says whether the tests from here on estimate d or search. A run starts out searching. */
  void estimating(boolean estimating);

  /** Spends a round on counting the silent sensors of the whole roster. */
  default long countSilent() {
    return test(SensorSelection.numbers(1, sensors()), new ReplyAggregate.Count())[0];
  }

  /** The silent sensors, by number, as an earlier search found them. */
  default Optional<BitSet> earlierList() {
    return Optional.empty();
  }

  /** How many keys a salted order has. It is more than n where devices draw their own keys. */
  default long shuffledKeys() {
    return sensors();
  }

  /** Whether a sensor can be in a selection, as far as the one who asks can tell. */
  default boolean mayHold(SensorSelection selection, int number) {
    return selection.contains(sensors(), number);
  }
}
