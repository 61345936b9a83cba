package org.rollcall.radio.ideal;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.rollcall.protocol.held.Uplink;
import org.rollcall.radio.Tree;
import org.rollcall.state.Meter;
import org.rollcall.state.hardware.Air;

/** Carries one round's replies inward, level by level. A fault can strike between two levels. */
final class Gathering {
  private final Transceivers transceivers;
  private final Reception reception;
  private final Wave wave;
  private final Tree tree;
  private final Loads loads;

  /** By entry: the link to its parent. */
  private final int[] links;

  /** By entry: how long its children have taken to send to it. */
  private final long[] busyMicros;

  // The reply under way.
  private final Loads.Carrier carrier = this::carry;
  private int sender;
  private int attempts;
  private int arrived;
  private boolean retried;

  Gathering(Transceivers transceivers, Reception reception, Wave wave, Loads loads, byte[] frame) {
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
    this.loads = loads;
    links = new int[entries];
    busyMicros = new long[entries];
    Arrays.fill(tree.uplink(), Uplink.LOST);
    for (int entry = 1; entry < entries; entry++) {
      links[entry] = wave.uplink(reception, entry);
      tree.parent()[entry] = wave.entryOf(reception.links.neighbour()[links[entry]]);
    }
  }

  /**
   * The children of one parent take turns, so a level lasts as long as its busiest parent.
   *
   * @param quietMicros how long it will be before a fault strikes
   */
  Tree run(long quietMicros, LongConsumer clock) {
    long turn = turnMicros(Air.HEADER_BYTES + loads.leastBytes());
    if (loads instanceof Loads.Fixed
        && !transceivers.health().hasBatteries()
        && turn * reception.replyTries * links.length < quietMicros) {
      runInAnyOrder(turn, clock);
    } else {
      runInward(turn, clock);
    }
    return tree;
  }

  /** No reply depends on another here, so they go as they lie in memory, which is much faster. */
  private void runInAnyOrder(long turn, LongConsumer clock) {
    if (wave.calm) {
      replyAllAtOnce(Air.HEADER_BYTES + loads.leastBytes());
    } else {
      for (int entry = 1; entry < links.length; entry++) {
        reply(entry);
      }
    }
    long[] longest = new long[wave.maxDepth() + 1];
    for (int entry = 0; entry < links.length; entry++) {
      longest[wave.depths[entry]] = Math.max(longest[wave.depths[entry]], busyMicros[entry]);
    }
    clock.accept(
        Arrays.stream(longest, 0, wave.maxDepth()).map(micros -> Math.max(turn, micros)).sum());
  }

  private void runInward(long turn, LongConsumer clock) {
    int[] order = wave.order;
    for (int next = order.length - 1; next > 0; ) {
      long longest = turn;
      for (int level = wave.depths[order[next]]; wave.depths[order[next]] == level; next--) {
        reply(order[next]);
        longest = Math.max(longest, busyMicros[tree.parent()[order[next]]]);
      }
      clock.accept(longest);
    }
  }

  /** Every reply arrives at the first try, so a sensor's cost follows from its children's count. */
  private void replyAllAtOnce(int frameBytes) {
    Arrays.fill(tree.uplink(), 1, links.length, Uplink.CLEAN);
    for (int entry = 1; entry < links.length; entry++) {
      tree.framesIn()[tree.parent()[entry]]++;
    }
    Meter meter = transceivers.meter();
    for (int entry = 0; entry < links.length; entry++) {
      long own = Integer.signum(entry);
      long children = tree.framesIn()[entry];
      meter.sent(
          wave.nodes[entry], (int) (own + children), own * frameBytes + children * Air.ACK_BYTES);
      meter.received(wave.nodes[entry], children * frameBytes + own * Air.ACK_BYTES);
      busyMicros[entry] = children * turnMicros(frameBytes);
    }
  }

  private void reply(int entry) {
    sender = entry;
    attempts = 0;
    arrived = 0;
    retried = false;
    boolean whole = loads.send(entry, tree.parent()[entry], carrier);
    tree.uplink()[entry] =
        whole && arrived == 1 && !retried ? Uplink.CLEAN : new Uplink(arrived, whole, retried);
    tree.framesIn()[tree.parent()[entry]] += arrived;
  }

  /**
   * Sends a frame until an acknowledgement comes back. The parent's radio acknowledges a repeat but
   * drops it by its sequence number, so no frame counts twice.
   */
  private boolean carry(int payloadBytes) {
    byte[] trouble = transceivers.health().trouble;
    int frameBytes = Air.HEADER_BYTES + payloadBytes;
    int node = tree.node()[sender];
    int parent = tree.node()[tree.parent()[sender]];
    int link = links[sender];
    int lastAttempt = attempts + reception.replyTries;
    boolean arrives = false;
    boolean acknowledged = false;
    while (!acknowledged && attempts < lastAttempt && trouble[node] == 0) {
      attempts++;
      transceivers.send(node, 1, frameBytes);
      busyMicros[tree.parent()[sender]] += turnMicros(frameBytes);
      if (trouble[parent] == 0
          && transceivers.listen(parent, 1, frameBytes)
          && reception.replyArrives(node, link, attempts)) {
        retried |= arrived == 0 && !arrives && attempts > 1 && reception.retryIsNews(link);
        arrives = true;
        transceivers.send(parent, 1, Air.ACK_BYTES);
        acknowledged =
            trouble[node] == 0
                && transceivers.listen(node, 1, Air.ACK_BYTES)
                && reception.acknowledgementArrives(node, link, attempts);
      }
    }
    arrived += arrives ? 1 : 0;
    return arrives;
  }

  private static long turnMicros(int bytes) {
    return Air.frameMicros(bytes) + Air.ACK_WAIT_MICROS;
  }
}
