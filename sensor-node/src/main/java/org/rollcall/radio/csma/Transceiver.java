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

  /** Another part of the channel runs it. Here it only puts its announced frames on the air. */
  boolean remote;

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

  // What the meter has yet to be told.

  long listenMicros;
  long receiveMicros;
  long sendMicros;
  long sleepMicros;
  long deadMicros;
  long bytesSent;
  int framesSent;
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

  long draws;

  // The frames that it has decided on, and that have yet to start.

  Announcement.@Nullable Start dueData;
  Announcement.@Nullable Start dueAck;

  // What its mote has ordered, and which mote that is.

  long wakeAt = ChipOrders.NEVER;

  /** The latest time for which a wake-up is in the queue. */
  long queuedWakeAt = NONE;

  boolean overhearing;
  long ignored;
  int starts;

  // Its supply.

  /** The count of deaths and revivals that it has followed. */
  int life = -1;

  /** What its battery held when the meter was last told. */
  double chargePicojoules = Double.POSITIVE_INFINITY;

  long batteryCheckAt = NONE;
  long shutdownAt = NONE;

  Transceiver(int node, int address) {
    this.node = node;
    this.address = address;
  }

  /** From now on it hears nothing here. */
  void makeRemote() {
    remote = true;
    deafUntil = Long.MAX_VALUE;
  }
}
