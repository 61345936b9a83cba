package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.state.hardware.RadioState;

/**
 * The registers of a {@link Transceiver} that each frame within reach touches. The JVM lays a
 * superclass's fields out together, so a neighbour's frame costs two cache lines and not four.
 */
abstract sealed class FrontEnd permits Transceiver {
  /** No such time. */
  static final long NONE = -1;

  final int address;

  /** How many signals of unknown level reach the antenna now, a jammer's included. */
  int signals;

  long clearSince = NONE;

  /** The frame being received, and whether a signal of unknown level has overlapped it. */
  @Nullable Transmission locked;

  boolean spoilt;

  /** The link over which that frame comes. */
  int lockedLink;

  /** It hears nothing from a turnaround before its own frame until a turnaround after. */
  long deafUntil = NONE;

  /** When it will have started up. Until then it draws as if it listened, and does nothing. */
  long readyAt;

  /** Null while there is no power. */
  @Nullable RadioState state;

  long stateSince;

  // Which frames it passes on.

  /** The standard's macRxOnWhenIdle. */
  boolean listening = true;

  boolean awaitsAck;
  boolean overhearing;
  long ignored;

  // What the meter has yet to be told of its receiver.

  long listenMicros;
  long receiveMicros;
  int collisions;

  FrontEnd(int address) {
    this.address = address;
  }
}
