package org.rollcall.radio.ideal;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.rollcall.protocol.buffer.UplinkOutcome;
import org.rollcall.radio.RoundTree;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.FrameTiming;

/** Carries one round's replies inward, level by level. A fault can strike between two levels. */
final class ReplyConvergecast {
  private final FrameEnergy transceivers;
  private final FrameReception reception;
  private final QueryFlood queryFlood;
  private final RoundTree tree;
  private final ReplySizes loads;

  /** By entry: the link to its parent. */
  private final int[] links;

  /** By entry: how long its children have taken to send to it. */
  private final long[] busyMicros;

  // The reply under way.
  private final ReplySizes.Carrier carrier = this::carry;
  private int sender;
  private int attempts;
  private int arrived;
  private boolean retried;

  ReplyConvergecast(
      FrameEnergy transceivers,
      FrameReception reception,
      QueryFlood queryFlood,
      ReplySizes loads,
      byte[] frame) {
    this.transceivers = transceivers;
    this.reception = reception;
    this.queryFlood = queryFlood;
    int entries = queryFlood.nodes.length;
    tree =
        new RoundTree(
            frame,
            queryFlood.nodes,
            queryFlood.depths,
            new int[entries],
            new int[entries],
            new UplinkOutcome[entries],
            queryFlood.overheard);
    this.loads = loads;
    links = new int[entries];
    busyMicros = new long[entries];
    Arrays.fill(tree.uplink(), UplinkOutcome.LOST);
    for (int entry = 1; entry < queryFlood.sensorsEnd; entry++) {
      links[entry] = queryFlood.uplink(reception, entry);
      tree.parent()[entry] = queryFlood.entryOf(reception.links.neighbour()[links[entry]]);
    }
  }

  /**
   * The children of one parent take turns, so a level lasts as long as its busiest parent.
   *
   * @param quietMicros how long it will be before a fault strikes
   */
  RoundTree run(long quietMicros, LongConsumer clock) {
    long turn = turnMicros(FrameTiming.HEADER_BYTES + loads.leastBytes());
    if (loads instanceof ReplySizes.Fixed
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
    if (queryFlood.calm) {
      replyAllAtOnce(FrameTiming.HEADER_BYTES + loads.leastBytes());
    } else {
      for (int entry = 1; entry < queryFlood.sensorsEnd; entry++) {
        reply(entry);
      }
    }
    long[] longest = new long[queryFlood.maxDepth() + 1];
    for (int entry = 0; entry < links.length; entry++) {
      longest[queryFlood.depths[entry]] =
          Math.max(longest[queryFlood.depths[entry]], busyMicros[entry]);
    }
    clock.accept(
        Arrays.stream(longest, 0, queryFlood.maxDepth())
            .map(micros -> Math.max(turn, micros))
            .sum());
  }

  private void runInward(long turn, LongConsumer clock) {
    int[] order = queryFlood.order;
    for (int next = order.length - 1; queryFlood.depths[order[next]] > 0; ) {
      long longest = turn;
      for (int level = queryFlood.depths[order[next]];
          queryFlood.depths[order[next]] == level;
          next--) {
        reply(order[next]);
        longest = Math.max(longest, busyMicros[tree.parent()[order[next]]]);
      }
      clock.accept(longest);
    }
  }

  /** Every reply arrives at the first try, so a sensor's cost follows from its children's count. */
  private void replyAllAtOnce(int frameBytes) {
    Arrays.fill(tree.uplink(), 1, queryFlood.sensorsEnd, UplinkOutcome.CLEAN);
    for (int entry = 1; entry < queryFlood.sensorsEnd; entry++) {
      tree.framesIn()[tree.parent()[entry]]++;
    }
    EnergyMeter meter = transceivers.meter();
    for (int entry = 0; entry < links.length; entry++) {
      long own = Integer.signum(queryFlood.depths[entry]);
      long children = tree.framesIn()[entry];
      meter.sent(
          queryFlood.nodes[entry],
          (int) (own + children),
          own * frameBytes + children * FrameTiming.ACK_BYTES);
      meter.received(queryFlood.nodes[entry], children * frameBytes + own * FrameTiming.ACK_BYTES);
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
        whole && arrived == 1 && !retried
            ? UplinkOutcome.CLEAN
            : new UplinkOutcome(arrived, whole, retried);
    tree.framesIn()[tree.parent()[entry]] += arrived;
  }

  /**
   * Sends a frame until an acknowledgement comes back. The parent's radio acknowledges a repeat but
   * drops it by its sequence number, so no frame counts twice.
   */
  private boolean carry(int payloadBytes) {
    byte[] trouble = transceivers.health().trouble;
    int frameBytes = FrameTiming.HEADER_BYTES + payloadBytes;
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
        transceivers.send(parent, 1, FrameTiming.ACK_BYTES);
        acknowledged =
            trouble[node] == 0
                && transceivers.listen(node, 1, FrameTiming.ACK_BYTES)
                && reception.acknowledgementArrives(node, link, attempts);
      }
    }
    arrived += arrives ? 1 : 0;
    return arrives;
  }

  private static long turnMicros(int bytes) {
    return FrameTiming.frameMicros(bytes) + FrameTiming.ACK_WAIT_MICROS;
  }
}
