package org.rollcall.diagnosis.station;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The station's one way to the field, under any radio. */
@FunctionalInterface
public interface StationRadio {
  /**
   * All that the station's own radio and clock made of one round.
   *
   * @param replies the frames that its children sent it, each once; or else the messages of the
   *     wired nodes' firmware
   * @param overheard whether it heard any sensor pass the query on
   * @param startMicros the emulated time when the round began
   * @param endMicros the emulated time when the round was over
   */
  record Echo(List<byte[]> replies, boolean overheard, long startMicros, long endMicros) {}

  /**
   * Lets some emulated time pass, which may be none, and then floods a query or instructs the
   * firmware.
   */
  CompletableFuture<Echo> broadcast(long pauseMicros, byte[] query);
}
