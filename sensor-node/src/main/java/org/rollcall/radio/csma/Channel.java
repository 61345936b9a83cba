package org.rollcall.radio.csma;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.MoteInput;

/** The whole channel with its motes, wherever its parts run. */
public interface Channel {
  /**
   * Asks for a stretch of time in which no fault strikes and nobody moves.
   *
   * @param conditions those that hold from its start, if they have changed
   * @param wired messages for the wired nodes' firmware at its start
   * @param settles whether the meter is to be up to date at its end
   * @param captures whether frames are recorded
   * @param traces whether the radios' states and the frames' fates are too
   */
  record Stretch(
      long untilMicros,
      @Nullable NodeConditions conditions,
      List<MoteInput> wired,
      boolean settles,
      boolean captures,
      boolean traces) {}

  /**
   * How far a stretch got. It may stop anywhere, but never goes on for more than a reaction time
   * after a mote has written to its serial line or failed.
   *
   * @param nextMicros when the channel next has anything to do
   * @param records in order
   */
  record Progress(long nowMicros, long nextMicros, List<ChannelRecord> records) {}

  Progress run(Stretch stretch);

  /** Whether regions wait to move to another JVM, which they do when conditions are next given. */
  boolean wantsConditions();
}
