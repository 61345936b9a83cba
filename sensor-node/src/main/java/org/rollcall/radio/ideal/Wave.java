package org.rollcall.radio.ideal;

import java.util.Arrays;
import java.util.BitSet;
import org.rollcall.field.Field;
import org.rollcall.field.Links;

/**
 * How a query spreads outward, hop by hop: who hears it, when, and first from whom. It takes time
 * for the sensors that it reaches, and none for the rest.
 */
final class Wave {
  // By entry of the round's tree. Trees share these, so each wave makes new ones.
  int[] nodes = {};
  int[] depths = {};

  /** The entries, nearest first, beginning with the station. */
  int[] order = {};

  /** How many hops were sent, the last of which reached no one new. */
  int hops;

  boolean overheard;

  /** Whether it repeated the last wave, so that all who heard it are on air over perfect links. */
  boolean calm;

  private final Transceivers transceivers;
  private final byte[] trouble;

  // By node, and 0 outside the last wave.
  private final int[] depthAt;
  private final int[] entryAt;
  private final int[] copiesFrom;

  private final int[] queue;
  private int reached;

  /** An entry's best links to those it heard first lie from its own index here to the next's. */
  private int[] firstChoice = {};

  private int[] choices = new int[16];

  /** By entry: how many of its neighbours broadcast. */
  private int[] broadcasters = {};

  Wave(Transceivers transceivers) {
    this.transceivers = transceivers;
    trouble = transceivers.health().trouble;
    depthAt = new int[trouble.length];
    entryAt = new int[trouble.length];
    copiesFrom = new int[trouble.length];
    queue = new int[trouble.length];
  }

  /** Charges for every frame as it goes. Between hops it calls {@code afterHop}, for the faults. */
  void spread(Reception reception, int frameBytes, Runnable afterHop) {
    for (int node : nodes) {
      depthAt[node] = 0;
      copiesFrom[node] = 0;
    }
    reached = 1;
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
    var heard = new BitSet(); // Sorts them far faster than a sort would.
    Arrays.stream(queue, 0, reached).forEach(heard::set);
    nodes = heard.stream().toArray();
    depths = new int[reached];
    broadcasters = new int[reached];
    firstChoice = new int[reached + 1];
    for (int entry = 1; entry < reached; entry++) {
      entryAt[nodes[entry]] = entry;
      depths[entry] = depthAt[nodes[entry]];
      firstChoice[entry + 1] = noteChoices(reception, entry);
    }
    order = new int[reached];
    Arrays.setAll(order, at -> entryAt[queue[at]]);
  }

  /** Charges for the last wave again, which must have met no loss, fault or empty battery. */
  void repeat(int copies, int frameBytes) {
    calm = true;
    for (int entry = 0; entry < nodes.length; entry++) {
      int sent = copiesFrom[nodes[entry]] > 0 ? copies : 0;
      transceivers.meter().sent(nodes[entry], sent, (long) sent * frameBytes);
      transceivers.meter().received(nodes[entry], (long) broadcasters[entry] * copies * frameBytes);
    }
  }

  /** The link to the parent that an entry takes in the reception's round. */
  int uplink(Reception reception, int entry) {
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
  private void broadcast(Reception reception, int sender, int frameBytes) {
    int copies = transceivers.send(sender, reception.copies, frameBytes);
    copiesFrom[sender] = copies;
    int[] neighbour = reception.links.neighbour();
    int end = reception.links.start()[sender + 1];
    for (int link = reception.links.start()[sender]; link < end; link++) {
      int node = neighbour[link];
      if (trouble[node] != 0) {
        continue;
      }
      if (node == Field.STATION) {
        overheard |= reception.queryReaches(sender, link, copies);
      } else if (transceivers.listen(node, copies, frameBytes)
          && depthAt[node] == 0
          && reception.queryReaches(sender, link, copies)) {
        depthAt[node] = hops;
        queue[reached++] = node;
      }
    }
  }

  /** Notes whom one sensor heard, and gives the end of its choices. */
  private int noteChoices(Reception reception, int entry) {
    Links links = reception.links;
    int node = nodes[entry];
    int end = firstChoice[entry];
    if (end + links.degree(node) > choices.length) {
      choices = Arrays.copyOf(choices, end + end / 2 + links.degree(node));
    }
    int best = 0;
    for (int link = links.start()[node]; link < links.start()[node + 1]; link++) {
      int sender = links.neighbour()[link];
      broadcasters[entry] += Integer.signum(copiesFrom[sender]);
      if (copiesFrom[sender] > 0
          && depthAt[sender] == depthAt[node] - 1
          && reception.quality(link) >= best
          && reception.queryComesFrom(node, link, copiesFrom[sender])) {
        if (reception.quality(link) > best) {
          best = reception.quality(link);
          end = firstChoice[entry];
        }
        choices[end++] = link;
      }
    }
    return end;
  }
}
