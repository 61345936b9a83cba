package org.rollcall.protocol.packet;

import java.util.List;

/** What a round asks of the sensors beside their reply to its query. */
public sealed interface FloodExtension {
  /** The extensions that need no detail. */
  enum Plain implements FloodExtension {
    NONE,
    /** Callers report on their calls, by the two marks of each {@link Call#index}. */
    CALL_RESULTS
  }

  /** One sensor, or the station, is to call a suspect. */
  record Call(int index, int caller, int suspect) {
    public static final int MARKS = 2;

    /** The mark in the reply that says that every call was made, and none answered. */
    public int unansweredMark() {
      return MARKS * index;
    }

    /** The mark that says that the suspect's radio acknowledged a call. */
    public int answeredMark() {
      return MARKS * index + 1;
    }
  }

  /**
   * Starts some calls, whose indexes follow one another.
   *
   * @param transmissions how often each call must be on the air
   * @param gapMillis the mean time from one send to the next
   */
  record Calls(int transmissions, int gapMillis, List<Call> calls) implements FloodExtension {
    /** The most suspects that one sensor can call. */
    public static final int MOST_FOR_A_SENSOR = 16;

    /** An unacknowledged send is on the air this often. */
    public static final int TRANSMISSIONS_PER_SEND = 4;
  }

  /**
   * The sensors keep this round's tree, and sleep between its quiet checks.
   *
   * @param stationMicros the station's clock at the start of the frame
   */
  record Schedule(long stationMicros, int firstCheck, int beaconCopies) implements FloodExtension {}
}
