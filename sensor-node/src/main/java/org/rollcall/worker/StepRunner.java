package org.rollcall.worker;

import java.util.Optional;
import java.util.function.Consumer;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.radio.csma.MoteObserver;

/** Has the JVMs act out one step at a time, as one radio model needs it done. */
interface StepRunner {
  void play(FieldStep step);

  /** Gets the step under way to its end, though a worker was lost. */
  void goOn();

  /** Takes a worker's letter on the link's thread, and so must not block. */
  void take(WorkerProto.Letter letter);

  /** Takes a JVM's report, and gives the step's result if that completes it. */
  Optional<Emulation.Result> take(StepCoordinator.Report report);

  /** Whether a round comes out the same if a worker is lost in the middle of it. */
  boolean survivesLoss();

  /** Only a radio that has real frames has any to show. */
  default void captureTo(FrameCapture capture) {}

  default void traceTo(Consumer<ChannelRecord> sink) {}

  /** Only a radio that runs firmware has motes to observe. */
  default void observe(MoteObserver observer) {}

  /** Ends what stopping its actors does not. */
  default void close() {}
}
