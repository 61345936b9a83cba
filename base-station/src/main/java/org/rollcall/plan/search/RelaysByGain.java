package org.rollcall.plan.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Ranks relays by how far they lower the count of sensors that are expected to be cut off, and
 * finds the best few.
 */
final class RelaysByGain {
  /** Sums of chances that differ by less are the same. */
  private static final double ROUNDING = 1e-9;

  private static final int MOST_TRIES = 20_000;

  /** Each takes a few looks at the whole field, so any more follow in order of their hops. */
  private static final int MOST_RANKED = 2000;

  /** What a relay's removal cost when that was last worked out. */
  private record Loss(int site, double sensors) {}

  private RelaysByGain() {}

  /** Takes all relays down, the least missed first, and gives them in the opposite order. */
  static int[] rank(DraftField draft) {
    int[] ranked = new int[draft.addedCount()];
    int left = ranked.length;
    if (left > MOST_RANKED) {
      IntUnaryOperator hops = draft.hops();
      for (int site :
          Arrays.stream(draft.added())
              .boxed()
              .sorted(Comparator.comparingInt(one -> -hops.applyAsInt(one)))
              .limit(left - MOST_RANKED)
              .toList()) {
        draft.remove(site);
        ranked[--left] = site;
      }
    }
    var losses =
        new PriorityQueue<>(Comparator.comparingDouble(Loss::sensors).thenComparingInt(Loss::site));
    Arrays.stream(draft.added()).forEach(site -> losses.add(new Loss(site, 0)));
    double now = draft.expectedCutOff();
    while (left > 0) {
      int site = losses.remove().site();
      if (!draft.has(site)) {
        continue;
      }
      int[] linked = draft.linkedTo(site).filter(place -> place >= draft.sites.firstSite).toArray();
      draft.remove(site);
      double without = draft.expectedCutOff();
      if (losses.isEmpty() || without - now <= losses.element().sensors() + ROUNDING) {
        ranked[--left] = site;
        now = without;
        // The rest of a chain is worth nothing once it is broken.
        Arrays.stream(linked).forEach(other -> losses.add(new Loss(other, 0)));
      } else {
        draft.add(site);
        losses.add(new Loss(site, without - now));
      }
    }
    return ranked;
  }

  /**
   * Leaves at most so many relays in a draft that holds a whole plan. From the first few of that
   * plan it swaps in other sites, or whole paths, for as long as the work allows.
   */
  static void keepBest(DraftField draft, int count, long work, SplittableRandom random) {
    int[] best = Arrays.copyOf(rank(draft), count);
    draft.restore(best);
    double least = draft.expectedCutOff();
    var paths = new PathPairSearch(draft);
    long end = draft.sites.work + work;
    for (int tries = 0; count > 0 && tries < MOST_TRIES && draft.sites.work < end; tries++) {
      paths.shuffle(random);
      Arrays.stream(best)
          .filter(site -> random.nextInt(count + 1) < 1 + random.nextInt(2))
          .forEach(draft::remove);
      for (int moves = 0; moves < 2 * count && draft.addedCount() < count; moves++) {
        int[] more = someMove(draft, paths, random);
        // Ranking is the dear part, so a move that is far too long is not tried.
        if (draft.addedCount() + more.length <= count + 2) {
          Arrays.stream(more).forEach(draft::add);
        }
      }
      if (draft.addedCount() > count) {
        draft.restore(Arrays.copyOf(rank(draft), count));
      }
      double now = draft.expectedCutOff();
      if (now <= least + ROUNDING) {
        least = now;
        best = draft.added();
      }
      draft.restore(best);
    }
    for (int site : best) {
      draft.remove(site);
      if (draft.expectedCutOff() > least + ROUNDING) {
        draft.add(site);
      }
    }
  }

  /** One site, or a path or two, for some sensor that needs them. */
  private static int[] someMove(DraftField draft, PathPairSearch paths, SplittableRandom random) {
    int[] exposed =
        IntStream.rangeClosed(1, draft.sensors())
            .filter(sensor -> draft.hangsOn(sensor) > 0)
            .toArray();
    if (exposed.length == 0) {
      return exposed;
    }
    int sensor = exposed[random.nextInt(exposed.length)];
    if (random.nextBoolean()) {
      return draft.hangsOn(sensor) == DraftField.UNREACHED && random.nextBoolean()
          ? paths.onePath(sensor)
          : paths.twoPaths(sensor);
    }
    int[] free =
        Arrays.stream(draft.sites.near(sensor)).filter(place -> !draft.has(place)).toArray();
    return free.length == 0 ? free : new int[] {free[random.nextInt(free.length)]};
  }
}
