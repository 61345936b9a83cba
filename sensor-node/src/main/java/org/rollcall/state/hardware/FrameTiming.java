package org.rollcall.state.hardware;

/** IEEE 802.15.4 at 2.4 GHz: what a frame costs in time. */
public final class FrameTiming {
  /** Preamble, start and length (6), MAC header with short addresses (9) and checksum (2). */
  public static final int HEADER_BYTES = 17;

  /** A whole acknowledgement frame, preamble included. */
  public static final int ACK_BYTES = 11;

  /** 250 kbit/s. */
  public static final long MICROS_PER_BYTE = 32;

  /** The mean first back-off (3.5 periods of 320), a channel check (128) and a turnaround (192). */
  public static final long ACCESS_MICROS = 1440;

  /** How long a sender waits for an acknowledgement. */
  public static final long ACK_WAIT_MICROS = 864;

  public static final double PICOJOULES_PER_JOULE = 1e12;
  public static final double MICROS_PER_SECOND = 1e6;

  private FrameTiming() {}

  public static long frameMicros(int frameBytes) {
    return ACCESS_MICROS + frameBytes * MICROS_PER_BYTE;
  }
}
