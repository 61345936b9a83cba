package org.rollcall.radio.ideal;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.Uplink;
import org.rollcall.radio.Tree;
import org.rollcall.state.Air;

/** Carries one round's replies inward, level by level. A fault can strike between two levels. */
final class Gathering {
  private final Transceivers transceivers;
  private final Reception reception;
  private final Wave wave;
  private final Tree tree;
  private final int frameBytes;

  /** By entry: the link to its parent. */
  private final int[] links;

  /** By entry: how long its children have taken to send to it. */
  private final long[] busyMicros;

  Gathering(Transceivers transceivers, Reception reception, Wave wave, Query query, byte[] frame) {
    this.transceivers = transceivers;
    this.reception = reception;
    this.wave = wave;
    int entries = wave.nodes.length;
    tree =
        new Tree(
            frame,
            wave.nodes,
            wave.depths,
            new int[entries],
            new int[entries],
            new Uplink[entries],
            wave.overheard);
    frameBytes = Air.HEADER_BYTES + Reply.empty(query).length;
    links = new int[entries];
    busyMicros = new long[entries];
    Arrays.fill(tree.uplink(), Uplink.LOST);
    for (int entry = 1; entry < entries; entry++) {
      links[entry] = wave.uplink(reception, entry);
      tree.parent()[entry] = wave.entryOf(reception.links.neighbour()[links[entry]]);
    }
  }

  /** The children of one parent take turns, so a level lasts as long as its busiest parent. */
  Tree run(LongConsumer clock) {
    int[] order = wave.order;
    for (int next = order.length - 1; next > 0; ) {
      long longest = turnMicros(frameBytes);
      for (int level = wave.depths[order[next]]; wave.depths[order[next]] == level; next--) {
        reply(order[next]);
        longest = Math.max(longest, busyMicros[tree.parent()[order[next]]]);
      }
      clock.accept(longest);
    }
    return tree;
  }

  /**
   * Sends until an acknowledgement comes back. The parent's radio acknowledges a repeat but drops
   * it by its sequence number, so no reply counts twice.
   */
  private void reply(int entry) {
    byte[] trouble = transceivers.health().trouble;
    int node = tree.node()[entry];
    int parent = tree.node()[tree.parent()[entry]];
    int arrivedAt = 0;
    boolean acknowledged = false;
    for (int attempt = 1;
        !acknowledged && attempt <= reception.replyTries && trouble[node] == 0;
        attempt++) {
      transceivers.send(node, 1, frameBytes);
      busyMicros[tree.parent()[entry]] += turnMicros(frameBytes);
      if (trouble[parent] == 0
          && transceivers.listen(parent, 1, frameBytes)
          && reception.replyArrives(node, links[entry], attempt)) {
        arrivedAt = arrivedAt == 0 ? attempt : arrivedAt;
        transceivers.send(parent, 1, Air.ACK_BYTES);
        acknowledged =
            trouble[node] == 0
                && transceivers.listen(node, 1, Air.ACK_BYTES)
                && reception.acknowledgementArrives(node, links[entry], attempt);
      }
    }
    if (arrivedAt > 0) {
      boolean retried = arrivedAt > 1 && reception.retryIsNews(links[entry]);
      tree.uplink()[entry] = retried ? new Uplink(1, true, true) : Uplink.CLEAN;
      tree.framesIn()[tree.parent()[entry]]++;
    }
  }

  private static long turnMicros(int bytes) {
    return Air.frameMicros(bytes) + Air.ACK_WAIT_MICROS;
  }
}
