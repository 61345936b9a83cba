package org.rollcall.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What sets some nodes' radios apart from the others'.
 *
 * @param rangesMetres each node's own range; empty where all have the same
 * @param endDevices the nodes that answer for themselves and never relay
 */
public record NodeRadioTraits(double[] rangesMetres, BitSet endDevices) {
  public static final NodeRadioTraits ALIKE = new NodeRadioTraits(new double[0], new BitSet());

  /** The same for the given nodes, in the given order. The first is the station, which relays. */
  public NodeRadioTraits pick(int[] nodes) {
    var picked = new BitSet();
    IntStream.range(1, nodes.length).filter(i -> endDevices.get(nodes[i])).forEach(picked::set);
    return new NodeRadioTraits(
        rangesMetres.length == 0
            ? rangesMetres
            : Arrays.stream(nodes).mapToDouble(node -> rangesMetres[node]).toArray(),
        picked);
  }
}
