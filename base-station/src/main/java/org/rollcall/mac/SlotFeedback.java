package org.rollcall.mac;

/** What everyone hears at the end of a slot. */
sealed interface SlotFeedback extends ContendingDevice.Command {
  /** No one sent. */
  record Idle() implements SlotFeedback {}

  /** One device sent, and its packet got through. */
  record Success(int device) implements SlotFeedback {}

  /** Several sent, and no packet got through. */
  record Collision() implements SlotFeedback {}
}
