package org.rollcall.radio;

import java.util.function.LongConsumer;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.protocol.Draw;

/**
 * Resolves one round over flat arrays: the query outward hop by hop, then the replies inward level
 * by level. The clock moves between steps, so a fault can strike in the middle of either.
 */
final class Flood {
  /** Links within a tenth of each other count as equally good, which leaves the hash a say. */
  private static final int QUALITY_STEPS = 10;

  private final Health health;
  private final Meter meter;
  private final LongConsumer clock;
  private final double survival;
  private final long seed;

  // Working space, by node, kept from round to round.
  private final int[] order;
  private final int[] uplink;
  private final int[] attemptsAt;

  Flood(Conditions conditions, Health health, Meter meter, LongConsumer clock) {
    this.health = health;
    this.meter = meter;
    this.clock = clock;
    this.survival = 1 - conditions.loss();
    this.seed = Draw.stream(conditions.seed(), "air");
    this.order = new int[health.trouble.length];
    this.uplink = new int[order.length];
    this.attemptsAt = new int[order.length];
  }

  Tree resolve(Links links, int round, byte[] query, int copies, int replyBytes) {
    int nodes = order.length;
    var tree = new Tree(query, new int[nodes], new int[nodes], new boolean[nodes], new int[nodes]);
    var pass = new Pass(links, tree, Draw.of(seed, round));
    pass.spread(copies, Air.HEADER_BYTES + query.length);
    pass.gather(Air.HEADER_BYTES + replyBytes);
    return tree;
  }

  /** One round's trip out and back. */
  private final class Pass {
    private final Links links;
    private final Tree tree;
    private final boolean lossy;
    private final long querySeed;
    private final long parentSeed;
    private final long replySeed;
    private int reached = 1;

    Pass(Links links, Tree tree, long roundSeed) {
      this.links = links;
      this.tree = tree;
      this.lossy = survival < 1 || links.delivery() != null;
      this.querySeed = Draw.of(roundSeed, 0);
      this.parentSeed = Draw.of(roundSeed, 1);
      this.replySeed = Draw.of(roundSeed, 2);
    }

    void spread(int copies, int frameBytes) {
      int next = 0;
      for (int hop = 1; next < reached; hop++) {
        for (int levelEnd = reached; next < levelEnd; next++) {
          if (health.onAir(order[next])) {
            broadcast(order[next], hop, copies, frameBytes);
          }
        }
        clock.accept(copies * Air.frameMicros(frameBytes));
      }
      meter.maxDepth = Math.max(meter.maxDepth, tree.depth()[order[reached - 1]]);
    }

    private void broadcast(int sender, int hop, int copies, int frameBytes) {
      meter.sent(sender, copies, frameBytes);
      long listening = Air.RECEIVE_PICOJOULES_PER_BYTE * copies * frameBytes;
      int[] neighbour = links.neighbour();
      int[] depth = tree.depth();
      int[] parent = tree.parent();
      byte[] trouble = health.trouble;
      long[] picojoules = meter.picojoules;
      int end = links.start()[sender + 1];
      for (int link = links.start()[sender]; link < end; link++) {
        int node = neighbour[link];
        if (trouble[node] != 0) {
          continue;
        }
        picojoules[node] += listening;
        int heardAt = depth[node];
        if ((heardAt != 0 && heardAt != hop)
            || node == Field.STATION
            || (lossy && missesAll(sender, link, copies))) {
          continue;
        }
        if (heardAt == 0) {
          depth[node] = hop;
          order[reached++] = node;
        } else if (rank(sender, link) < rank(parent[node], uplink[node])) {
          continue;
        }
        parent[node] = sender;
        uplink[node] = link;
      }
    }

    private boolean missesAll(int sender, int link, int copies) {
      double missesOne = 1 - outward(link);
      double missesAll = 1;
      for (int copy = 0; copy < copies; copy++) {
        missesAll *= missesOne;
      }
      return Draw.unit(Draw.of(querySeed, sender, links.neighbour()[link])) < missesAll;
    }

    /** How much the far end of a link wants this sender as its parent: quality, then a hash. */
    private long rank(int sender, int link) {
      long quality = lossy ? (long) (outward(link) * inward(link) * QUALITY_STEPS) : 0;
      return (quality << 56) | (Draw.of(parentSeed, sender, links.neighbour()[link]) >>> 8);
    }

    /** The children of one parent take turns, so a level lasts as long as its busiest parent. */
    void gather(int frameBytes) {
      int[] depth = tree.depth();
      attemptsAt[Field.STATION] = 0;
      for (int next = reached - 1; next > 0; ) {
        int busiest = 0;
        for (int level = depth[order[next]]; next > 0 && depth[order[next]] == level; next--) {
          int node = order[next];
          attemptsAt[node] = 0;
          if (health.onAir(node)) {
            int parent = tree.parent()[node];
            attemptsAt[parent] += reply(node, parent, frameBytes);
            busiest = Math.max(busiest, attemptsAt[parent]);
          }
        }
        clock.accept(Math.max(1, busiest) * (Air.frameMicros(frameBytes) + Air.ACK_WAIT_MICROS));
      }
    }

    /**
     * Sends until an acknowledgement comes back, and gives the attempts made. The parent's radio
     * acknowledges a repeat but drops it by its sequence number, so no reply counts twice.
     */
    private int reply(int node, int parent, int frameBytes) {
      boolean listening = health.onAir(parent);
      long draws = lossy ? Draw.of(replySeed, node, parent) : 0;
      int attempts = 0;
      int arrivals = 0;
      boolean acknowledged = false;
      while (!acknowledged && attempts < Air.MAX_ATTEMPTS) {
        attempts++;
        if (listening
            && (!lossy || Draw.unit(Draw.of(draws, attempts, 0)) < inward(uplink[node]))) {
          arrivals++;
          acknowledged = !lossy || Draw.unit(Draw.of(draws, attempts, 1)) < outward(uplink[node]);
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

    private double outward(int link) {
      Links.Delivery delivery = links.delivery();
      return delivery == null ? survival : survival * delivery.outward()[link];
    }

    private double inward(int link) {
      Links.Delivery delivery = links.delivery();
      return delivery == null ? survival : survival * delivery.inward()[link];
    }
  }
}
