package org.rollcall.radio.ideal;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Links;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.radio.Tree;
import org.rollcall.state.Air;
import org.rollcall.state.Health;
import org.rollcall.state.Meter;

/**
 * Resolves one round over flat arrays: the query outward, then the replies inward level by level.
 * The clock moves between steps, so a fault can strike in the middle of either.
 */
final class Flood {
  private final Health health;
  private final Meter meter;
  private final LongConsumer clock;

  // Working space, by node, kept from round to round.
  private final int[] uplink;
  private final int[] attemptsAt;

  /** The last wave, with the links it crossed and the state of health that it began in. */
  private record Known(Wave wave, Links links, long healthVersion) {}

  private @Nullable Known known;

  Flood(Health health, Meter meter, LongConsumer clock) {
    this.health = health;
    this.meter = meter;
    this.clock = clock;
    this.uplink = new int[health.trouble.length];
    this.attemptsAt = new int[uplink.length];
  }

  /** {@code quietMicros} is how long it will be before a timed fault falls due. */
  Tree resolve(Reception reception, Query query, byte[] frame, long quietMicros) {
    int queryBytes = Air.HEADER_BYTES + frame.length;
    Wave wave = spread(reception, query.copies() * Air.frameMicros(queryBytes), quietMicros);
    meter.maxDepth = Math.max(meter.maxDepth, wave.maxDepth());
    int nodes = uplink.length;
    var tree = new Tree(frame, wave.depth, new int[nodes], new boolean[nodes], new int[nodes]);
    for (int node = 0; node < nodes; node++) {
      meter.sent(node, Integer.signum(wave.sentIn[node]) * query.copies(), queryBytes);
      meter.received(node, wave.listenedTo[node] * query.copies(), queryBytes);
      if (wave.depth[node] > 0) {
        uplink[node] = wave.uplink(reception, node);
        tree.parent()[node] = reception.links.neighbour()[uplink[node]];
      }
    }
    gather(reception, wave.order, tree, Air.HEADER_BYTES + Reply.empty(query).length);
    return tree;
  }

  /**
   * Over perfect links, with no one coming or going, a query spreads as the last one did, and only
   * the choice of parents is new. That spares the walk over every link.
   */
  @SuppressWarnings("ReferenceEquality") // Links are replaced when anyone moves, never changed.
  private Wave spread(Reception reception, long hopMicros, long quietMicros) {
    if (known == null
        || reception.lossy
        || known.links() != reception.links
        || known.healthVersion() != health.version()
        || known.wave().hops * hopMicros >= quietMicros) {
      long version = health.version();
      known =
          new Known(
              new Wave(reception, health, () -> clock.accept(hopMicros)), reception.links, version);
    } else {
      clock.accept(known.wave().hops * hopMicros);
    }
    return known.wave();
  }

  /** The children of one parent take turns, so a level lasts as long as its busiest parent. */
  private void gather(Reception reception, int[] order, Tree tree, int frameBytes) {
    int[] depth = tree.depth();
    Arrays.fill(attemptsAt, 0);
    for (int next = order.length - 1; next > 0; ) {
      int busiest = 1;
      for (int level = depth[order[next]]; next > 0 && depth[order[next]] == level; next--) {
        int node = order[next];
        if (health.onAir(node)) {
          int parent = tree.parent()[node];
          attemptsAt[parent] += reply(reception, tree, node, frameBytes);
          busiest = Math.max(busiest, attemptsAt[parent]);
        }
      }
      clock.accept(busiest * (Air.frameMicros(frameBytes) + Air.ACK_WAIT_MICROS));
    }
  }

  /**
   * Sends until an acknowledgement comes back, and gives the attempts made. The parent's radio
   * acknowledges a repeat but drops it by its sequence number, so no reply counts twice.
   */
  private int reply(Reception reception, Tree tree, int node, int frameBytes) {
    int parent = tree.parent()[node];
    boolean listening = health.onAir(parent);
    int attempts = 0;
    int arrivals = 0;
    boolean acknowledged = false;
    while (!acknowledged && attempts < Air.MAX_ATTEMPTS) {
      attempts++;
      if (listening && reception.replyArrives(node, uplink[node], attempts)) {
        arrivals++;
        acknowledged = reception.acknowledgementArrives(node, uplink[node], attempts);
      }
    }
    meter.sent(node, attempts, frameBytes);
    meter.received(parent, listening ? attempts : 0, frameBytes);
    meter.sent(parent, arrivals, Air.ACK_BYTES);
    meter.received(node, arrivals, Air.ACK_BYTES);
    if (arrivals > 0) {
      tree.delivered()[node] = true;
      tree.children()[parent]++;
    }
    return attempts;
  }
}
