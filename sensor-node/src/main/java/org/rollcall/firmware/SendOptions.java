package org.rollcall.firmware;

/**
 * How a frame gets on the air.
 *
 * @param retries how often an unacknowledged frame is sent again, from 0 to 7
 */
public record SendOptions(Access access, int retries) {
  /** The defaults of IEEE 802.15.4. */
  public static final SendOptions STANDARD = new SendOptions(Access.BACKOFF, 3);

  /** What the radio does before each transmission. */
  public enum Access {
    /** Waits a random time and assesses the channel, up to five times. */
    BACKOFF,
    /** Assesses the channel once, at once. The frame starts 320 microseconds later, or fails. */
    ASSESS,
    /** Starts the frame 192 microseconds later, whatever is on the air. */
    IMMEDIATE
  }

  public SendOptions {
    if (retries < 0 || retries > 7) {
      throw new IllegalArgumentException("retries is " + retries + "; expected 0 to 7");
    }
  }
}
