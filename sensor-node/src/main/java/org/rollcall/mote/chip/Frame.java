package org.rollcall.mote.chip;

/** A data frame. An address is a sensor's roster number, or 0 for the station. */
public record Frame(int source, int destination, byte[] payload) {
  /** The destination of a frame that no one acknowledges. */
  public static final int BROADCAST = -1;
}
