package org.rollcall.plan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.rollcall.protocol.SeededRandom;

/**
 * Finds the fewest relays that give a place one path, or two that share no node, to those that no
 * single death cuts off. This is Suurballe's method: Dijkstra's search, and then the same again on
 * what the first path leaves, which may undo parts of it. Where two such paths cannot be had, they
 * share as few nodes as can be.
 */
final class PathPairSearch {
  private static final long RELAY_COST = 1000;
  private static final long SHARING_COST = 1L << 36;
  private static final long FAR = Long.MAX_VALUE;
  private static final int NONE = -1;

  /** A path enters a place in state 2p, and leaves it in state 2p + 1. */
  private record Open(long cost, int state) implements Comparable<Open> {
    @Override
    public int compareTo(Open other) {
      return cost == other.cost
          ? Integer.compare(state, other.state)
          : Long.compare(cost, other.cost);
    }
  }

  private final DraftField draft;
  private final long[] cost;
  private final int[] cameFrom;

  /**
   * By state: how much cheaper the first search found it than its goal. That keeps the second's
   * steps from being negative.
   */
  private final long[] lead;

  /** By place: the one before it on the first path. */
  private final int[] previous;

  private final List<Integer> seen = new ArrayList<>();
  private final PriorityQueue<Open> open = new PriorityQueue<>();
  private long salt;
  private int jitter = 1;

  PathPairSearch(DraftField draft) {
    this.draft = draft;
    cost = new long[2 * draft.sites.size()];
    cameFrom = new int[cost.length];
    lead = new long[cost.length];
    previous = new int[draft.sites.size()];
    Arrays.fill(cost, FAR);
    Arrays.fill(previous, NONE);
  }

  /** Makes each site dearer by a draw of its own, so that later searches take other ways. */
  void shuffle(SplittableRandom random) {
    salt = random.nextLong();
    jitter = 1 + random.nextInt((int) RELAY_COST);
  }

  /** The sites to add for one path from a place. */
  int[] onePath(int from) {
    var sites = new LinkedHashSet<Integer>();
    collect(search(from), sites);
    forget();
    return sites.stream().mapToInt(site -> site).toArray();
  }

  /** The sites to add for two. */
  int[] twoPaths(int from) {
    var sites = new LinkedHashSet<Integer>();
    int goal = search(from);
    collect(goal, sites);
    if (goal != NONE) {
      List<Integer> first = List.copyOf(seen);
      first.forEach(state -> lead[state] = Math.max(0, cost[goal] - cost[state]));
      for (int state = goal; cameFrom[state] != NONE; state = cameFrom[state]) {
        if (state % 2 == 0) {
          previous[state / 2] = cameFrom[state] / 2;
        }
      }
      forget();
      collect(search(from), sites);
      first.forEach(
          state -> {
            lead[state] = 0;
            previous[state / 2] = NONE;
          });
    }
    forget();
    return sites.stream().mapToInt(site -> site).toArray();
  }

  /** Gives the state in which the cheapest path ends, if there is a path. */
  private int search(int from) {
    reach(2 * from + 1, 0, NONE);
    while (!open.isEmpty()) {
      Open next = open.remove();
      int state = next.state();
      int place = state / 2;
      draft.sites.work += 10;
      if (next.cost() > cost[state]) {
        continue;
      }
      boolean onFirstPath = previous[place] != NONE;
      if (state % 2 == 0) {
        step(state, state + 1, onFirstPath && !draft.isWired(place) ? SHARING_COST : price(place));
        if (onFirstPath) {
          step(state, 2 * previous[place] + 1, 0);
        }
      } else if (draft.has(place) && draft.hangsOn(place) == 0 && place != from) {
        return state;
      } else {
        if (onFirstPath) {
          step(state, state - 1, -price(place));
        }
        for (int other : draft.sites.near(place)) {
          if (other != from && draft.sites.relays(other)) {
            step(state, 2 * other, 0);
          }
        }
      }
    }
    return NONE;
  }

  private long price(int place) {
    return draft.has(place)
        ? 0
        : RELAY_COST + SeededRandom.below(SeededRandom.of(salt, place), jitter);
  }

  private void step(int from, int to, long price) {
    long total = cost[from] + price - lead[from] + lead[to];
    if (to % 2 == 1 || previous[to / 2] != NONE) {
      reach(to, total, from);
    } else if (total < cost[to]) {
      // There is only one way on from here, so it need not wait in the queue.
      note(to, total, from);
      step(to, to + 1, price(to / 2));
    }
  }

  private void reach(int state, long total, int from) {
    if (total < cost[state]) {
      note(state, total, from);
      open.add(new Open(total, state));
    }
  }

  private void note(int state, long total, int from) {
    if (cost[state] == FAR) {
      seen.add(state);
    }
    cost[state] = total;
    cameFrom[state] = from;
    draft.sites.work += 10;
  }

  /** Adds the new sites of the path that ends in a state, and takes out those that it undoes. */
  private void collect(int goal, Set<Integer> sites) {
    for (int state = goal; state != NONE && cameFrom[state] != NONE; state = cameFrom[state]) {
      int place = state / 2;
      if (cameFrom[state] / 2 == place && !draft.has(place)) {
        if (state % 2 == 1) {
          sites.add(place);
        } else {
          sites.remove(place);
        }
      }
    }
  }

  private void forget() {
    seen.forEach(state -> cost[state] = FAR);
    seen.clear();
    open.clear();
  }
}
