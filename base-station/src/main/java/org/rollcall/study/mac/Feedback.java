package org.rollcall.study.mac;

/** What everyone hears at the end of a slot. */
sealed interface Feedback extends Device.Command {
  /** No one sent. */
  record Idle() implements Feedback {}

  /** One device sent, and its packet got through. */
  record Success(int device) implements Feedback {}

  /** Several sent, and no packet got through. */
  record Collision() implements Feedback {}
}
