package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.state.hardware.RadioState;

/** The registers of one node's transceiver. {@link Phy} and {@link Mac} work on them. */
final class Transceiver {
  /** No such time. */
  static final long NONE = -1;

  final int node;
  final int address;

  // What is in the air here.

  /** How many signals of unknown level reach the antenna now, a jammer's included. */
  int signals;

  /** The sum of those whose level is known, as a whole number so that no order matters. */
  long power;

  /** The part of that sum which began at the latest instant at which any did. */
  long newPower;

  long newPowerAt = NONE;

  long clearSince = NONE;

  /** The frame being received, and whether a signal of unknown level has overlapped it. */
  @Nullable Transmission locked;

  boolean spoilt;
  boolean jammed;

  /** The link over which that frame comes. */
  int lockedLink;

  /** The logarithm of the chance that the rest of the air has spared it, up to a time. */
  double logKept;

  long keptUntil;

  // What the radio is doing.

  boolean powered;

  /** The standard's macRxOnWhenIdle. */
  boolean listening = true;

  /** It hears nothing from a turnaround before its own frame until a turnaround after. */
  long deafUntil = NONE;

  /** When it will have started up. Until then it draws as if it listened, and does nothing. */
  long readyAt;

  @Nullable Transmission sending;

  /** Null while there is no power. */
  @Nullable RadioState state;

  long stateSince;
  long listenMicros;
  long receiveMicros;
  int collisions;

  // The send under way, under the standard's names: NB, BE and DSN.

  @Nullable DataFrame frame;
  int backoffs;
  int backoffExponent;
  int sequence;
  int transmissions;

  boolean awaitsAck;
  long stepAt = NONE;
  int stepKind;
  long ackAt = NONE;
  int ackSequence;
  long draws;

  // What its mote has ordered, and which mote that is.

  long wakeAt = ChipOrders.NEVER;
  boolean overhearing;
  int starts;
  long startedAt = NONE;

  // Its supply.

  /** The count of deaths and revivals that it has followed. */
  int life = -1;

  long batteryCheckAt = NONE;

  Transceiver(int node, int address) {
    this.node = node;
    this.address = address;
  }
}
