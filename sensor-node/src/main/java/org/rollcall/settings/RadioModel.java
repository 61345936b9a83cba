package org.rollcall.settings;

import java.util.Locale;

/** How frames cross a field. Code asks a model what it can do, and never which one it is. */
public enum RadioModel {
  /** The radio draws each round's tree itself. */
  IDEAL(/* runsFirmware= */ false, /* collides= */ false, /* metersIdleTime= */ false),

  /** IEEE 802.15.4 frame by frame. */
  CSMA(/* runsFirmware= */ true, /* collides= */ true, /* metersIdleTime= */ true);

  private final boolean runsFirmware;
  private final boolean collides;
  private final boolean metersIdleTime;

  RadioModel(boolean runsFirmware, boolean collides, boolean metersIdleTime) {
    this.runsFirmware = runsFirmware;
    this.collides = collides;
    this.metersIdleTime = metersIdleTime;
  }

  /** The model that a report names. */
  public static RadioModel labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether firmware on each node sends real frames, which have headers and can be captured. */
  public boolean runsFirmware() {
    return runsFirmware;
  }

  /** Whether frames can be lost to each other, beside what the links lose. */
  public boolean collides() {
    return collides;
  }

  /** Whether listening and sleep are timed and charged, and not only the frames. */
  public boolean metersIdleTime() {
    return metersIdleTime;
  }
}
