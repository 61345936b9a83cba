package org.rollcall.radio.ideal;

import java.util.Arrays;
import java.util.BitSet;
import org.rollcall.field.Field;
import org.rollcall.field.Links;

/**
 * How a query spreads outward, hop by hop: who hears it, when, and first from whom. It takes time
 * for the sensors that it reaches, and none for the rest.
 */
final class QueryFlood {
  // By entry of the round's tree. Trees share these, so each flood makes new ones.
  int[] nodes = {};
  int[] depths = {};

  /** The entries, nearest first, beginning with the wired ones. */
  int[] order = {};

  /** The sensors' entries end here, and the gateways' follow. */
  int sensorsEnd;

  /** How many hops were sent, the last of which reached no one new. */
  int hops;

  boolean overheard;

  /** Whether it repeated the last flood, so that all who heard it are on air over perfect links. */
  boolean calm;

  private final FrameEnergy transceivers;
  private final byte[] trouble;

  // By node, and 0 outside the last flood.
  private final int[] depthAt;
  private final int[] entryAt;
  private final int[] copiesFrom;

  /** By node: the copies that it has listened to and that the meter has yet to be told of. */
  private final int[] unpaid;

  /** The nodes that have listened to any copy, whether or not one arrived. */
  private final BitSet listeners = new BitSet();

  private final int[] queue;
  private int reached;

  /** An entry's best links to those it heard first lie from its own index here to the next's. */
  private int[] firstChoice = {};

  private int[] choices = new int[16];

  /** By entry: how many of its neighbours broadcast. */
  private int[] broadcasters = {};

  QueryFlood(FrameEnergy transceivers) {
    this.transceivers = transceivers;
    trouble = transceivers.health().trouble;
    depthAt = new int[trouble.length];
    entryAt = new int[trouble.length];
    copiesFrom = new int[trouble.length];
    unpaid = new int[trouble.length];
    queue = new int[trouble.length];
  }

  /** Charges for every frame. Between hops it calls {@code afterHop}, for the faults. */
  void spread(FrameReception reception, int frameBytes, Runnable afterHop) {
    for (int node : nodes) {
      depthAt[node] = 0;
      copiesFrom[node] = 0;
    }
    int[] wired = reception.links.wiredNodes().toArray();
    System.arraycopy(wired, 0, queue, 0, wired.length);
    reached = wired.length;
    hops = 0;
    overheard = false;
    calm = false;
    for (int next = 0; next < reached; afterHop.run()) {
      hops++;
      for (int levelEnd = reached; next < levelEnd; next++) {
        if (trouble[queue[next]] == 0 && reception.links.relays(queue[next])) {
          broadcast(reception, queue[next], frameBytes);
        }
      }
    }
    nodes = new int[reached];
    for (int node = listeners.nextSetBit(0), entry = 1;
        node > 0;
        node = listeners.nextSetBit(node + 1)) {
      transceivers.meter().received(node, (long) unpaid[node] * frameBytes);
      unpaid[node] = 0;
      if (depthAt[node] > 0) {
        nodes[entry++] = node;
      }
    }
    listeners.clear();
    sensorsEnd = reached - wired.length + 1;
    for (int gateway = 1; gateway < wired.length; gateway++) {
      nodes[sensorsEnd + gateway - 1] = wired[gateway];
      entryAt[wired[gateway]] = sensorsEnd + gateway - 1;
    }
    depths = new int[reached];
    broadcasters = new int[reached];
    firstChoice = new int[reached + 1];
    for (int entry = 1; entry < sensorsEnd; entry++) {
      entryAt[nodes[entry]] = entry;
      depths[entry] = depthAt[nodes[entry]];
      firstChoice[entry + 1] = noteChoices(reception, entry);
    }
    order = new int[reached];
    Arrays.setAll(order, at -> entryAt[queue[at]]);
  }

  /** Charges for the last flood again, which must have met no loss, fault or empty battery. */
  void repeat(int copies, int frameBytes) {
    calm = true;
    for (int entry = 0; entry < nodes.length; entry++) {
      int sent = copiesFrom[nodes[entry]] > 0 ? copies : 0;
      transceivers.meter().sent(nodes[entry], sent, (long) sent * frameBytes);
      transceivers.meter().received(nodes[entry], (long) broadcasters[entry] * copies * frameBytes);
    }
  }

  /** The link to the parent that an entry takes in the reception's round. */
  int uplink(FrameReception reception, int entry) {
    int first = firstChoice[entry];
    return choices[first + reception.pick(nodes[entry], firstChoice[entry + 1] - first)];
  }

  int entryOf(int node) {
    return entryAt[node];
  }

  int maxDepth() {
    return depths[order[order.length - 1]];
  }

  /** Queues those who hear the query for the first time. */
  private void broadcast(FrameReception reception, int sender, int frameBytes) {
    int copies = transceivers.send(sender, reception.copies, frameBytes);
    copiesFrom[sender] = copies;
    int[] neighbour = reception.links.neighbour();
    boolean batteries = transceivers.health().hasBatteries();
    int sensors = reception.links.sensors();
    int end = reception.links.start()[sender + 1];
    for (int link = reception.links.start()[sender]; link < end; link++) {
      int node = neighbour[link];
      if (trouble[node] != 0) {
        continue;
      }
      if (node == Field.STATION || node > sensors) {
        overheard |= hops > 1 && reception.queryReaches(sender, link, copies);
        continue;
      }
      // Only a battery needs to be charged frame by frame.
      unpaid[node] += batteries ? 0 : copies;
      if ((!batteries || transceivers.listen(node, copies, frameBytes)) && depthAt[node] == 0) {
        listeners.set(node);
        if (reception.queryReaches(sender, link, copies)) {
          depthAt[node] = hops;
          queue[reached++] = node;
        }
      }
    }
  }

  /** Notes whom one sensor heard, and gives the end of its choices. */
  private int noteChoices(FrameReception reception, int entry) {
    Links links = reception.links;
    int node = nodes[entry];
    int end = firstChoice[entry];
    if (end + links.degree(node) > choices.length) {
      choices = Arrays.copyOf(choices, end + end / 2 + links.degree(node));
    }
    int best = 0;
    int senders = 0;
    int nearer = depthAt[node] - 1;
    int[] neighbour = links.neighbour();
    for (int link = links.start()[node], last = links.start()[node + 1]; link < last; link++) {
      int sender = neighbour[link];
      senders += Integer.signum(copiesFrom[sender]);
      if (depthAt[sender] == nearer
          && copiesFrom[sender] > 0
          && reception.quality(link) >= best
          && reception.queryComesFrom(node, link, copiesFrom[sender])) {
        if (reception.quality(link) > best) {
          best = reception.quality(link);
          end = firstChoice[entry];
        }
        choices[end++] = link;
      }
    }
    broadcasters[entry] = senders;
    return end;
  }
}
