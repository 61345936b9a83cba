package org.rollcall.state.hardware;

import java.util.Locale;

/** How frames cross a field. */
public enum RadioModel {
  /** The radio draws each round's tree, nothing collides, and listening is free. */
  IDEAL,
  /** IEEE 802.15.4 frame by frame, on which the sensors form the tree themselves. */
  CSMA;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
