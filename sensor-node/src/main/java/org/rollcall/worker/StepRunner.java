package org.rollcall.worker;

import java.util.Optional;
import java.util.Set;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.radio.csma.MoteObserver;

/** Has the JVMs act out one step at a time, as one radio model needs it done. */
interface StepRunner {
  void play(FieldStep step);

  /** Asks again, since a worker was lost or a message may have been. */
  void playAgain();

  /** Takes a JVM's report, and gives the step's result if that completes it. */
  Optional<Emulation.Result> take(StepCoordinator.Report report);

  /** The members that have yet to report. */
  Set<Integer> awaited();

  /** Whether a round comes out the same if a worker is lost in the middle of it. */
  boolean survivesLoss();

  /** Only a radio that has real frames has any to show. */
  default void captureTo(FrameCapture capture) {}

  /** Only a radio that runs firmware has motes to observe. */
  default void observe(MoteObserver observer) {}
}
