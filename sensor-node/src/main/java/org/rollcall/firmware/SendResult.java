package org.rollcall.firmware;

/**
 * How a send ended.
 *
 * @param transmissions how often the frame was on the air
 */
public record SendResult(Status status, int transmissions) {
  /** The standard's three outcomes. */
  public enum Status {
    /** The frame was acknowledged, or it was a broadcast and went on the air. */
    SUCCESS,
    NO_ACK,
    /** The channel was busy whenever the radio looked. */
    CHANNEL_ACCESS_FAILURE
  }

  public boolean succeeded() {
    return status == Status.SUCCESS;
  }
}
