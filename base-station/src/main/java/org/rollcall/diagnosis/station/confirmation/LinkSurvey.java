package org.rollcall.diagnosis.station.confirmation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.LinkQualitySummary;
import org.rollcall.field.Links;

/**
 * What the station knows of the links, from when all sensors were alive.
 *
 * @param hops the longest of the shortest paths
 * @param runsFirmware whether the sensors run firmware on the packet radio
 * @param lifelines for each sensor that has any, the links by which it best hears a query
 * @param crowd the most neighbours that a relay has
 * @param needed the weakest link that some sensor cannot do without
 */
public record LinkSurvey(
    Field field,
    int hops,
    double needed,
    LinkQualitySummary rates,
    boolean runsFirmware,
    int crowd,
    Map<Lifeline, Integer> lifelines) {

  // The shares of joins whose acknowledgement collides, as measured on calm random fields.
  private static final double COLLISIONS_A_NEIGHBOUR = 0.01;
  private static final double FEWEST_COLLISIONS = 0.05;
  private static final double MOST_COLLISIONS = 0.2;

  /** The links on which a sensor depends: so many, that each deliver so many percent. */
  public record Lifeline(int percent, int links) {}

  /** The chances that a query crosses to a suspect, and that its reply crosses back. */
  record Crossing(double query, double reply) {}

  private record Reach(int node, double weakest) {}

  public static LinkSurvey of(Field field, boolean runsFirmware) {
    Links links = field.links();
    int hops = Arrays.stream(links.hops(node -> true)).max().orElse(0);
    double[] joining = links.delivery() == null ? new double[0] : joiningRates(links);
    return new LinkSurvey(
        field,
        Math.max(1, hops),
        Arrays.stream(joining).filter(rate -> rate > 0).min().orElse(1),
        runsFirmware
            ? new LinkQualitySummary(LinkQualitySummary.of(links).typical(), 0, 0)
            : LinkQualitySummary.of(links),
        runsFirmware,
        IntStream.range(0, links.nodes()).filter(links::relays).map(links::degree).max().orElse(0),
        runsFirmware ? lifelines(links, joining) : Map.of());
  }

  /** The survey that is left when some gateways are dead. */
  public LinkSurvey without(BitSet gateways) {
    return gateways.isEmpty() ? this : of(field.without(gateways), runsFirmware);
  }

  /** The longest of the shortest paths, whichever gateways have died. */
  public int hopsAtWorst() {
    Links links = field.links();
    return links
        .wiredNodes()
        .map(
            last ->
                Arrays.stream(links.hops(node -> node == last || !links.wired(node)))
                    .max()
                    .orElse(0))
        .reduce(hops, Math::max);
  }

  /**
   * The share of acknowledgements that collide on the packet radio's calm air. On a disc any
   * overlap spoils a frame, so it grows with the density. Other air is taken to have few, since a
   * stronger frame may survive there, and too low a guess costs only a spare copy.
   */
  double usualCollisions() {
    double byDensity = COLLISIONS_A_NEIGHBOUR * field.links().meanDegree();
    return field.propagation() instanceof DiscLinks
        ? Math.max(FEWEST_COLLISIONS, Math.min(MOST_COLLISIONS, byDensity))
        : FEWEST_COLLISIONS;
  }

  /** How many sensors would miss every copy of a query, on average, if nothing collided. */
  public double expectedToMiss(int copies, double loss) {
    return lifelines.entrySet().stream()
        .mapToDouble(
            those ->
                those.getValue()
                    * StrictMath.pow(
                        1 - (1 - loss) * those.getKey().percent() / 100,
                        (double) copies * those.getKey().links()))
        .sum();
  }

  /** Of a sensor's links that are about as good as the one it needs, half lead to the station. */
  private static Map<Lifeline, Integer> lifelines(Links links, double[] joining) {
    Map<Lifeline, Integer> sensors =
        new TreeMap<>(Comparator.comparingInt(Lifeline::percent).thenComparingInt(Lifeline::links));
    for (int node = 1; node <= links.sensors(); node++) {
      double rate = joining.length == 0 ? 1 : joining[node];
      int good = 0;
      for (int link = links.start()[node]; link < links.start()[node + 1]; link++) {
        good += links.relays(links.neighbour()[link]) && links.inward(link) >= 0.9 * rate ? 1 : 0;
      }
      if (rate > 0 && good > 0) {
        sensors.merge(
            new Lifeline((int) Math.ceil(100 * rate), Math.max(1, good / 2)), 1, Integer::sum);
      }
    }
    return sensors;
  }

  /**
   * The silent sensors with a link to a relay that is linked to the station through such as
   * answered.
   */
  public BitSet nextToThoseReached(BitSet silent) {
    Links links = field.links();
    int[] hops = links.hops(node -> !silent.get(field.numberAt()[node]));
    var next = new BitSet();
    silent.stream()
        .filter(
            number ->
                links
                    .neighbours(field.nodeOf()[number])
                    .anyMatch(node -> hops[node] >= 0 && links.relays(node)))
        .forEach(next::set);
    return next;
  }

  /** Of the best links over which each of some silent sensors would hear a query, the weakest. */
  public double weakestWayTo(BitSet some, BitSet silent) {
    return to(some, silent).query();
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
    return to(suspects, suspects);
  }

  private Crossing to(BitSet some, BitSet suspects) {
    Links links = field.links();
    double query = 1;
    double reply = 1;
    for (int number : links.delivery() == null ? new int[0] : some.stream().toArray()) {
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

  /**
   * Grows a tree from the wired nodes by the strongest link each time, and gives the rate of the
   * link by which each node joins, or 0.
   */
  private static double[] joiningRates(Links links) {
    var joined = new BitSet();
    var open = new PriorityQueue<Reach>(Comparator.comparingDouble(reach -> -reach.weakest()));
    double[] offered = new double[links.nodes()];
    links.wiredNodes().forEach(node -> open.add(new Reach(node, 1)));
    while (!open.isEmpty()) {
      Reach next = open.remove();
      int node = next.node();
      if (!joined.get(node)) {
        joined.set(node);

        for (int link = links.start()[node];
            links.relays(node) && link < links.start()[node + 1];
            link++) {
          int other = links.neighbour()[link];
          double rate = Math.min(links.outward(link), links.inward(link));
          if (!joined.get(other) && !links.wired(other) && rate > offered[other]) {
            offered[other] = rate;
            open.add(new Reach(other, rate));
          }
        }
      }
    }
    return offered;
  }
}
