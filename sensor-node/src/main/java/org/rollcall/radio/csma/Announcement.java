package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.DataFrame;

/**
 * What a node will do to the air. It is known {@link ChannelPart#NOTICE_MICROS} ahead, which is
 * what lets the parts of a channel run side by side.
 */
public sealed interface Announcement {
  int node();

  long micros();

  /**
   * It starts a frame.
   *
   * @param frame null for an acknowledgement
   * @param draw decides where the frame is lost
   */
  record Start(int node, long micros, @Nullable DataFrame frame, int sequence, long draw)
      implements Announcement {}

  /** Its battery gives out, which cuts short whatever it is sending. */
  record Shutdown(int node, long micros) implements Announcement {}
}
