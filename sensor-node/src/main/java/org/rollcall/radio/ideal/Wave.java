package org.rollcall.radio.ideal;

import java.util.Arrays;
import org.rollcall.field.Field;
import org.rollcall.state.Health;

/** How a query spread outward, hop by hop: who heard it, when, and first from whom. */
final class Wave {
  /** By node: hops from the station, or 0 if it heard nothing. */
  final int[] depth;

  /** The nodes that heard, nearest first, beginning with the station. */
  final int[] order;

  /** How many hops were sent, the last of which reached no one new. */
  final int hops;

  /** By node: the hop in which it broadcast, from 1, or 0 if it did not. */
  final int[] sentIn;

  /** By node: how many neighbours' broadcasts it listened to. */
  final int[] listenedTo;

  /** A node's best links to those it heard first lie from its own index here to the next node's. */
  private final int[] firstChoice;

  private int[] choices;

  /** Calls {@code afterHop} between hops, in which a fault may strike. */
  Wave(Reception reception, Health health, Runnable afterHop) {
    int nodes = reception.links.nodes();
    depth = new int[nodes];
    sentIn = new int[nodes];
    listenedTo = new int[nodes];
    firstChoice = new int[nodes + 1];
    choices = new int[3 * nodes];
    int[] queue = new int[nodes];
    int reached = 1;
    int hop = 0;
    for (int next = 0; next < reached; afterHop.run()) {
      hop++;
      for (int levelEnd = reached; next < levelEnd; next++) {
        if (health.trouble[queue[next]] == 0 && reception.links.relays(queue[next])) {
          reached = broadcast(reception, health.trouble, queue[next], hop, queue, reached);
        }
      }
    }
    hops = hop;
    order = Arrays.copyOf(queue, reached);
    for (int node = 1; node < nodes; node++) {
      firstChoice[node + 1] =
          depth[node] > 0 || health.trouble[node] == 0
              ? listen(reception, node)
              : firstChoice[node];
    }
  }

  /** The link to the parent that a sensor who heard the query takes in the reception's round. */
  int uplink(Reception reception, int node) {
    return choices[
        firstChoice[node] + reception.pick(node, firstChoice[node + 1] - firstChoice[node])];
  }

  int maxDepth() {
    return depth[order[order.length - 1]];
  }

  /** Queues those who hear the query for the first time, and gives the queue's new length. */
  private int broadcast(
      Reception reception, byte[] trouble, int sender, int hop, int[] queue, int queued) {
    sentIn[sender] = hop;
    int[] neighbour = reception.links.neighbour();
    int length = queued;
    int end = reception.links.start()[sender + 1];
    for (int link = reception.links.start()[sender]; link < end; link++) {
      int node = neighbour[link];
      if (depth[node] == 0
          && trouble[node] == 0
          && node != Field.STATION
          && reception.queryReaches(sender, link)) {
        depth[node] = hop;
        queue[length++] = node;
      }
    }
    return length;
  }

  /** Notes what one sensor heard, and gives the end of its choices. */
  private int listen(Reception reception, int node) {
    int[] neighbour = reception.links.neighbour();
    int end = firstChoice[node];
    if (end + reception.links.degree(node) > choices.length) {
      choices = Arrays.copyOf(choices, end + end / 2 + reception.links.degree(node));
    }
    int best = 0;
    for (int link = reception.links.start()[node];
        link < reception.links.start()[node + 1];
        link++) {
      int hop = sentIn[neighbour[link]];
      listenedTo[node] += Integer.signum(hop);
      if (hop == depth[node]
          && hop > 0
          && reception.quality(link) >= best
          && reception.queryComesFrom(node, link)) {
        if (reception.quality(link) > best) {
          best = reception.quality(link);
          end = firstChoice[node];
        }
        choices[end++] = link;
      }
    }
    return end;
  }
}
