package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;

/** The registers of one node's transceiver. {@link Phy} and {@link Mac} work on them. */
final class Transceiver extends FrontEnd {
  final int node;

  /** Another part of the channel runs it. Here it only puts its announced frames on the air. */
  boolean remote;

  // What is in the air here.

  /** The sum of the signals whose level is known, as a whole number so that no order matters. */
  long power;

  /** The part of that sum which began at the latest instant at which any did. */
  long newPower;

  long newPowerAt = NONE;

  boolean jammed;

  /**
   * The logarithm of the chance that the rest of the air has spared the locked frame, up to a time.
   */
  double logKept;

  long keptUntil;

  // What the radio is doing.

  boolean powered;

  @Nullable Transmission sending;

  // What the meter has yet to be told.

  long sendMicros;
  long sleepMicros;
  long deadMicros;
  long bytesSent;
  int framesSent;

  // The send under way, under the standard's names: NB, BE and DSN.

  @Nullable DataFrame frame;
  int backoffs;
  int backoffExponent;
  int sequence;
  int transmissions;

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

  int starts;

  // Its supply.

  /** The count of deaths and revivals that it has followed. */
  int life = -1;

  /** What its battery held when the meter was last told. */
  double chargePicojoules = Double.POSITIVE_INFINITY;

  long batteryCheckAt = NONE;
  long shutdownAt = NONE;

  Transceiver(int node, int address) {
    super(address);
    this.node = node;
  }

  /** From now on it hears nothing here. */
  void makeRemote() {
    remote = true;
    deafUntil = Long.MAX_VALUE;
  }
}
