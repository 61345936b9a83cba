package org.rollcall.plan.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.protocol.SeededRandom;

/** Proposes places in a field: anywhere, or at given sites. One seed gives one answer. */
public final class Placement {
  /** The share of nodes whose death at random a plan is judged by. */
  public static final double DYING_SHARE = 0.05;

  /** A made-up place may be moved by this share of the reach, to round it, and keeps its links. */
  public static final double LEEWAY = 2e-4;

  /** The steps that a search may take once it has a first answer, which is some seconds' worth. */
  private static final long WORK = 750_000_000;

  /**
   * Sites are made up so many times, since bridges between relays give shorter ways than those
   * between sensors.
   */
  private static final int GENERATIONS = 3;

  private static final int MOST_SITE_LINKS = 50_000_000;

  private final Field field;
  private final double reachMetres;
  private final @Nullable List<Point> sites;
  private final SplittableRandom random;

  /**
   * Starts from a field as it is.
   *
   * @param reachMetres how far a new radio's links are taken to go
   * @param sites null if a radio may stand anywhere
   */
  public Placement(Field field, double reachMetres, @Nullable List<Point> sites, long seed) {
    this.field = field;
    this.reachMetres = reachMetres;
    this.sites = sites;
    random = new SplittableRandom(SeededRandom.stream(seed, "plan"));
  }

  /** So many gateways, or as many as there are sites, in order of gain. */
  public List<Point> gateways(int count) {
    var draft = sites == null ? anywhere(besideSensors()) : atSites(sites);
    return places(draft, GatewaySearch.choose(draft, count, WORK / 2, random));
  }

  /**
   * The fewest relays that it can find to mend the field, or the best few if those are more, in
   * order of gain.
   */
  public List<Point> relays(int most) {
    DraftField draft = sites == null ? mendAnywhere() : mendAt(sites);
    if (draft.addedCount() > most) {
      RelaysByGain.keepBest(draft, most, WORK / 2, random);
    }
    int[] ranked = RelaysByGain.rank(draft);
    draft.restore(ranked);
    return places(draft, ranked);
  }

  private DraftField mendAt(List<Point> given) {
    DraftField draft = atSites(given);
    long links = 0;
    for (int site = draft.sites.firstSite; site < draft.sites.size(); site++) {
      links += draft.sites.near(site).length;
      if (links > MOST_SITE_LINKS) {
        throw new BadInputException(
            "--sites has too many places within range of each other; give fewer");
      }
      draft.add(site);
    }
    int[] unavoidable = IntStream.range(0, draft.sites.size()).map(draft::hangsOn).toArray();
    // A new draft is as small as the field again.
    draft = new DraftField(draft.sites);
    var search = new FewestRelays(draft, unavoidable, random);
    search.build();
    search.improve(WORK);
    return draft;
  }

  private DraftField mendAnywhere() {
    List<Point> relays = List.of();
    for (int generation = 1; ; generation++) {
      DraftField draft = anywhere(CandidateSites.of(field, relays, innerMetres()));
      IntStream.range(0, relays.size()).forEach(relay -> draft.add(draft.sites.firstSite + relay));
      var search = new FewestRelays(draft, new int[draft.sites.size()], random);
      search.build();
      boolean isHuge = draft.sites.work > WORK / 2;
      search.improve(WORK / GENERATIONS);
      if (generation == GENERATIONS || isHuge || draft.addedCount() < 2) {
        return draft;
      }
      relays = Arrays.stream(draft.added()).mapToObj(draft.sites.positions::at).toList();
    }
  }

  /** A site next to each sensor. */
  private List<Point> besideSensors() {
    return IntStream.rangeClosed(1, field.sensors())
        .mapToObj(field.positions()::at)
        .map(
            place -> new Point(place.x() + reachMetres / 5, place.y() - reachMetres / 5, place.z()))
        .toList();
  }

  private DraftField atSites(List<Point> given) {
    return new DraftField(new SiteGraph(field, given, reachMetres));
  }

  private DraftField anywhere(List<Point> madeUp) {
    return new DraftField(new SiteGraph(field, madeUp, reachMetres * (1 - 3 * LEEWAY)));
  }

  /** The length of a bridge's links, which is safely within those that count. */
  private double innerMetres() {
    return reachMetres * (1 - 4 * LEEWAY);
  }

  private List<Point> places(DraftField draft, int[] chosen) {
    return sites == null
        ? RelayCentring.centre(draft, chosen, reachMetres)
        : Arrays.stream(chosen).mapToObj(draft.sites.positions::at).toList();
  }
}
