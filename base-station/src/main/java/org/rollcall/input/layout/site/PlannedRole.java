package org.rollcall.input.layout.site;

import java.util.Locale;

/** What a row is in a layout that {@code rollcall plan} wrote. */
public enum PlannedRole {
  SENSOR,
  END_DEVICE,
  /** One that the first file marked as a gateway. */
  GATEWAY,
  ADDED_RELAY,
  ADDED_GATEWAY,
  ADDED_STATION;

  /** The heading of the column. No other program writes it, so no other file is read by it. */
  public static final String COLUMN = "rollcall_role";

  /** Its word in the column. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  boolean isAdded() {
    return this == ADDED_RELAY || this == ADDED_GATEWAY || this == ADDED_STATION;
  }
}
