package org.rollcall.input.layout.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Positions;

/**
 * A deployment as its files describe it. Nodes are indexed from 0 in the order of {@code ids}.
 *
 * @param ids unique, and spelled as in the file
 * @param positions null where the files give none
 * @param degrees what the positions were projected from, if they were
 * @param disk the radio model that the layout itself states, if any
 * @param links the measured links, if any were given
 * @param notes what was read and how, a line each
 */
public record Site(
    List<String> ids,
    @Nullable Positions positions,
    @Nullable Degrees degrees,
    @Nullable DiskRadio disk,
    @Nullable Measured links,
    List<String> notes) {

  /** WGS 84, as in the file. */
  public record Degrees(double[] latitudes, double[] longitudes) {}

  /** Directed links: no pair twice, no self-link, and every delivery probability in (0, 1]. */
  public record Measured(int[] from, int[] to, float[] delivery) {}
}
