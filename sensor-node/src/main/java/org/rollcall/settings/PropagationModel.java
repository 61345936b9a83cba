package org.rollcall.settings;

/** How a signal falls with distance. */
public enum PropagationModel {
  /** It arrives within a range, and any overlap destroys a frame. */
  DISC,

  /** It loses a fixed number of decibels for each tenfold distance, and overlaps add up. */
  LOG_DISTANCE
}
