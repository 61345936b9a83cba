package org.rollcall.radio.csma;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rollcall.field.Field;
import org.rollcall.mote.Packet;
import org.rollcall.mote.chip.Frame;
import org.rollcall.protocol.buffer.UplinkOutcome;
import org.rollcall.radio.RoundTree;
import org.rollcall.state.EnergyMeter;

/** The tree that the sensors form in a round, as a sniffer at every parent would see it. */
final class ObservedTree {
  private final Field field;
  private final int round;
  private final byte[] query;

  // By node.
  private final int[] depth;
  private final int[] parent;
  private final int[] framesOut;

  ObservedTree(Field field, byte[] query, int round) {
    int nodes = field.numberAt().length;
    this.field = field;
    this.round = round;
    this.query = query;
    this.depth = new int[nodes];
    this.parent = new int[nodes];
    this.framesOut = new int[nodes];
  }

  /** Takes a frame that has reached its destination. */
  void see(Frame frame) {
    var packet = new Packet(frame.payload());
    boolean reply = packet.kind() == Packet.Kind.REPLY;
    if (packet.round() == round && (reply || packet.kind() == Packet.Kind.JOIN)) {
      int node = field.nodeOf()[frame.source()];
      parent[node] = field.nodeOf()[frame.destination()];
      depth[node] = packet.hops();
      framesOut[node] += reply ? 1 : 0;
    }
  }

  /** A sensor whose parent never reached one of its own counts as not having heard. */
  RoundTree close(EnergyMeter meter, boolean overheard) {
    int[] entryOf = new int[depth.length];
    int[] nodes =
        IntStream.range(0, depth.length)
            .filter(node -> node == Field.STATION || depth[node] > 0)
            .toArray();
    Arrays.fill(entryOf, -1);
    IntStream.range(0, nodes.length).forEach(entry -> entryOf[nodes[entry]] = entry);
    int[] parents = Arrays.stream(nodes).map(node -> entryOf[parent[node]]).toArray();
    var tree =
        new RoundTree(
            query,
            nodes,
            new int[nodes.length],
            parents,
            new int[nodes.length],
            new UplinkOutcome[nodes.length],
            overheard);
    for (int entry = 0; entry < nodes.length; entry++) {
      int frames = parents[entry] < 0 ? 0 : framesOut[nodes[entry]];
      tree.depth()[entry] = parents[entry] < 0 ? 0 : depth[nodes[entry]];
      parents[entry] = Math.max(0, parents[entry]);
      tree.framesIn()[parents[entry]] += frames;
      tree.uplink()[entry] =
          frames == 0 ? UplinkOutcome.LOST : new UplinkOutcome(frames, true, false);
      meter.maxDepth = Math.max(meter.maxDepth, tree.depth()[entry]);
    }
    return tree;
  }
}
