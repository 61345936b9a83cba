package org.rollcall.plan.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rollcall.protocol.SeededRandom;

/**
 * Chooses sites for gateways. Each in turn goes where it brings the most replies home, if a share
 * of the nodes has died and each hop loses a little. Then each may move once more, given the
 * others.
 */
final class GatewaySearch {
  /**
   * Far below the share that dies, so a gateway shortens paths once little else is to be gained.
   */
  private static final double LOSS_PER_HOP = 0.01;

  private static final int LEAST_TRIED = 64;

  private GatewaySearch() {}

  /** Gives up to so many sites, the one that gains the most first. */
  static int[] choose(DraftField draft, int count, long work, SplittableRandom random) {
    int[] all = IntStream.range(draft.sites.firstSite, draft.sites.size()).toArray();
    double[] kept =
        DoubleStream.iterate(1, share -> share * (1 - LOSS_PER_HOP))
            .limit(draft.sites.firstSite + 1L)
            .toArray();
    long before = draft.sites.work;
    delivered(draft, kept);
    int tried =
        (int)
            Math.min(
                all.length,
                Math.max(LEAST_TRIED, work / (2L * count * (draft.sites.work - before))));
    int[] chosen = new int[Math.min(count, all.length)];
    for (int turn = 0; turn < 2 * chosen.length; turn++) {
      int[] candidates = SeededRandom.sample(random.nextLong(), all, tried);
      int at = turn % chosen.length;
      if (turn >= chosen.length) {
        draft.remove(chosen[at]);
        candidates =
            IntStream.concat(IntStream.of(chosen[at]), Arrays.stream(candidates)).toArray();
      }
      chosen[at] =
          addBest(draft, Arrays.stream(candidates).allMatch(draft::has) ? all : candidates, kept);
    }
    Arrays.stream(chosen).forEach(draft::remove);
    return IntStream.range(0, chosen.length).map(turn -> addBest(draft, chosen, kept)).toArray();
  }

  private static int addBest(DraftField draft, int[] candidates, double[] kept) {
    int best = -1;
    double most = -1;
    for (int site : candidates) {
      if (!draft.has(site)) {
        draft.addGateway(site);
        double delivered = delivered(draft, kept);
        draft.remove(site);
        if (delivered > most) {
          most = delivered;
          best = site;
        }
      }
    }
    draft.addGateway(best);
    return best;
  }

  private static double delivered(DraftField draft, double[] kept) {
    IntUnaryOperator hops = draft.hops();
    double sum = 0;
    for (int sensor = 1; sensor <= draft.sensors(); sensor++) {
      sum +=
          hops.applyAsInt(sensor) < 0
              ? 0
              : draft.chanceOfAPath(sensor) * kept[hops.applyAsInt(sensor)];
    }
    return sum;
  }
}
