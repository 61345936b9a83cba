package org.rollcall.mote.chip;

/** All that a mote is ever told. */
public sealed interface Stimulus {
  /** A frame arrived whole, addressed to this mote or not. The chip has acknowledged it if due. */
  record Heard(Frame frame) implements Stimulus {}

  /**
   * The chip has finished with the frame that it was given.
   *
   * @param transmissions how often the frame was on the air
   * @param metTraffic whether any assessment found the channel busy
   */
  record Sent(Status status, int transmissions, boolean metTraffic) implements Stimulus {}

  /** How a send ends, under the standard's names. A broadcast succeeds once it is on the air. */
  enum Status {
    SUCCESS,
    NO_ACK,
    CHANNEL_ACCESS_FAILURE
  }

  /** What needs no detail. */
  enum Signal implements Stimulus {
    /** The mote has power, and blank state. */
    BOOT,
    /** A frame began, but its checksum failed. */
    GARBLED,
    /** The time of its alarm has come. */
    ALARM
  }
}
