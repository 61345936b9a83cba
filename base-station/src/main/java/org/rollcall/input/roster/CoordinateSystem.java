package org.rollcall.input.roster;

import java.util.BitSet;

/**
 * What a field's positions stand for, for someone who must walk to them.
 *
 * @param drawn the roster numbers whose positions are only a drawing of the links
 * @param latitudes by roster number; empty unless the layout was in degrees
 */
public record CoordinateSystem(BitSet drawn, double[] latitudes, double[] longitudes) {
  /** Positions that were given in metres. */
  public static final CoordinateSystem METRES =
      new CoordinateSystem(new BitSet(), new double[0], new double[0]);

  public boolean inDegrees() {
    return latitudes.length > 0;
  }
}
