package org.rollcall.input.roster;

/**
 * What a field's positions stand for, for someone who must walk to them.
 *
 * @param drawn whether they are only a drawing of the links
 * @param latitudes by roster number; empty unless the layout was in degrees
 */
public record Coordinates(boolean drawn, double[] latitudes, double[] longitudes) {
  /** Positions that were given in metres. */
  public static final Coordinates METRES = new Coordinates(false, new double[0], new double[0]);

  public boolean inDegrees() {
    return latitudes.length > 0;
  }
}
