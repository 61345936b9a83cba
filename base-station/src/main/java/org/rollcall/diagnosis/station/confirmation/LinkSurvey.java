package org.rollcall.diagnosis.station.confirmation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.rollcall.field.Field;
import org.rollcall.field.LinkRates;
import org.rollcall.field.Links;

/**
 * What the station knows of the links, from when all sensors were alive.
 *
 * @param hops the longest of the shortest paths
 * @param colliding how much of the loss that it sees may be no more than collisions
 * @param needed the weakest link that some sensor cannot do without
 */
public record LinkSurvey(Field field, int hops, double needed, LinkRates rates, double colliding) {
  /** On the packet radio, up to about this share of acknowledgements collide on a calm field. */
  private static final double USUAL_COLLISIONS = 0.15;

  /** The chances that a query crosses to a suspect, and that its reply crosses back. */
  record Crossing(double query, double reply) {}

  private record Reach(int node, double weakest) {}

  public static LinkSurvey of(Field field, boolean framesCollide) {
    Links links = field.links();
    int hops = Arrays.stream(links.hops(node -> true)).max().orElse(0);
    return new LinkSurvey(
        field,
        Math.max(1, hops),
        links.delivery() == null ? 1 : needed(links),
        LinkRates.of(links),
        framesCollide ? USUAL_COLLISIONS : 0);
  }

  /** Before it is known who the suspects are. */
  Crossing toAnyone() {
    return new Crossing(needed, needed);
  }

  /**
   * The hardest step from those who answered to a suspect. If a suspect is alive and linked, such a
   * step has failed. A query may come over the best link, while a reply may take the worst.
   */
  Crossing to(BitSet suspects) {
    Links links = field.links();
    double query = 1;
    double reply = 1;
    for (int number : links.delivery() == null ? new int[0] : suspects.stream().toArray()) {
      int node = field.nodeOf()[number];
      double best = 0;
      for (int link = links.start()[node]; link < links.start()[node + 1]; link++) {
        int other = links.neighbour()[link];
        if (links.relays(other) && !suspects.get(field.numberAt()[other])) {
          best = Math.max(best, links.inward(link));
          reply = Math.min(reply, links.outward(link));
        }
      }
      query = best > 0 ? Math.min(query, best) : query;
    }
    return new Crossing(query, reply);
  }

  /** Grows a tree from the station by the strongest link each time, and gives its weakest. */
  private static double needed(Links links) {
    var joined = new BitSet();
    var open = new PriorityQueue<Reach>(Comparator.comparingDouble(reach -> -reach.weakest()));
    double[] offered = new double[links.nodes()];
    double weakest = 1;
    for (open.add(new Reach(Field.STATION, 1)); !open.isEmpty(); ) {
      Reach next = open.remove();
      int node = next.node();
      if (!joined.get(node)) {
        joined.set(node);
        weakest = Math.min(weakest, next.weakest());
        for (int link = links.start()[node];
            links.relays(node) && link < links.start()[node + 1];
            link++) {
          int other = links.neighbour()[link];
          double rate = Math.min(links.outward(link), links.inward(link));
          if (!joined.get(other) && rate > offered[other]) {
            offered[other] = rate;
            open.add(new Reach(other, rate));
          }
        }
      }
    }
    return weakest;
  }
}
