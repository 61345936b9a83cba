package org.rollcall.input.layout.site;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Mobility;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Positions;
import org.rollcall.field.signal.DeliveryHistory;

/**
 * A deployment as its files describe it. Nodes are indexed from 0 in the order of {@code ids}.
 *
 * @param ids unique, and spelled as in the file
 * @param names what people call some of the nodes, by ID
 * @param positions null where the files give none, and NaN for a linked node that has none
 * @param degrees what the positions were projected from, if they were
 * @param disk the radio model that the layout itself states, if any
 * @param links the measured links, if they are to be used
 * @param mains the nodes that have no battery to run out
 * @param station the ID of the node that the file shows to be the station, if any
 * @param added the nodes that {@code rollcall plan} added, by ID
 * @param gateways the nodes that the file marks as gateways or border routers, by ID
 * @param course how the nodes move, if the file says
 * @param notes what was read and how, a line each
 */
public record Site(
    List<String> ids,
    Map<String, String> names,
    @Nullable Positions positions,
    @Nullable Degrees degrees,
    @Nullable DiscLinks disk,
    @Nullable Measured links,
    NodeRadioTraits motes,
    BitSet mains,
    @Nullable String station,
    Map<String, PlannedRole> added,
    Set<String> gateways,
    Mobility.@Nullable Course course,
    List<String> notes) {

  /** WGS 84, as in the file. */
  public record Degrees(double[] latitudes, double[] longitudes, GeoProjection projection) {}

  /**
   * Directed links: no pair twice, no self-link, and every delivery probability in (0, 1].
   *
   * @param histories one for each link if they are to be played, and else none
   */
  public record Measured(int[] from, int[] to, float[] delivery, List<DeliveryHistory> histories) {}
}
