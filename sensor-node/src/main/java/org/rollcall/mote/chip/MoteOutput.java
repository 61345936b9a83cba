package org.rollcall.mote.chip;

/** What a mote says to whoever runs the field, and not over the air. */
public sealed interface MoteOutput {
  /** A line of its log. */
  record Log(String text) implements MoteOutput {}

  /** A number that it has recorded. */
  record Metric(String name, double value) implements MoteOutput {}

  /** The station raises or clears the alarms for some addresses. */
  record Alarm(boolean raised, int[] sensors) implements MoteOutput {}

  /** A wired node writes to the station's computer. */
  record Serial(byte[] message) implements MoteOutput {}

  /** A wired node writes to the other wired nodes. */
  record Wire(byte[] message) implements MoteOutput {}

  /** The firmware has failed, which ends the run. */
  record Failure(String cause) implements MoteOutput {}
}
