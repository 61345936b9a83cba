package org.rollcall.state.hardware;

/** What a live sensor's radio is doing at a moment. */
public enum RadioState {
  SENDING,
  /** Locked on a frame, whoever it is for and whether or not it will arrive. */
  RECEIVING,
  /** On, with no frame: idle, backing off, assessing the channel or turning round. */
  LISTENING,
  SLEEPING
}
