package org.rollcall.radio;

import java.util.Arrays;
import org.rollcall.protocol.buffer.UplinkOutcome;

/**
 * The paths of one round's query and replies. It has an entry for the station, one for each sensor
 * that heard the query and one for each gateway, in order of node, so its size owes nothing to
 * those who did not.
 *
 * @param node by entry, as are the other arrays
 * @param depth hops from the station or a gateway, whose own are 0
 * @param parent the entry that a sensor answers
 * @param framesIn how many frames of its children's replies reached it
 * @param uplink what became of its own reply
 * @param overheard whether the station heard any sensor pass the query on
 */
public record RoundTree(
    byte[] query,
    int[] node,
    int[] depth,
    int[] parent,
    int[] framesIn,
    UplinkOutcome[] uplink,
    boolean overheard) {
  /** A tree of which only the shape is known. */
  public static RoundTree ofParents(int[] node, int[] depth, int[] parent) {
    return new RoundTree(new byte[0], node, depth, parent, new int[0], new UplinkOutcome[0], false);
  }

  /** How many frames reached the station and the gateways. */
  public int framesAtWire() {
    int frames = framesIn[0];
    for (int entry = node.length - 1; entry > 0 && depth[entry] == 0; entry--) {
      frames += framesIn[entry];
    }
    return frames;
  }

  /** The first entry whose node is not below this one, or the number of entries. */
  public int entryFrom(int wanted) {
    int found = Arrays.binarySearch(node, wanted);
    return found < 0 ? -found - 1 : found;
  }

  /** A node's hops from the station, or 0 if it did not hear the query. */
  public int depthOf(int wanted) {
    int entry = Arrays.binarySearch(node, wanted);
    return entry < 0 ? 0 : depth[entry];
  }

  /** The node that a node answered, or -1 if it did not hear the query. */
  public int parentOf(int wanted) {
    return depthOf(wanted) == 0 ? -1 : node[parent[entryFrom(wanted)]];
  }
}
