package org.rollcall.plan.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;

/**
 * Looks for the fewest relays that leave no node hanging on a single other. It mends one sensor at
 * a time, and takes out the relays that later ones made needless. Then it tears down a few
 * neighbouring relays and mends the field again, over and over, and keeps what is no worse.
 */
final class FewestRelays {
  private static final int MOST_TORN_DOWN = 8;

  /** So many relays near a change are checked for having become needless. */
  private static final int NEARBY = 12;

  /** It gives up after so many tries for each relay in a row have saved none. */
  private static final int TRIES_PER_RELAY = 150;

  /** From so many nodes on, a look at a relay's surroundings is quicker than one at the field. */
  private static final int LARGE = 400;

  private final DraftField draft;
  private final SplittableRandom random;
  private final PathPairSearch paths;

  /** By place: how many nodes it must hang on, whatever is added. */
  private final int[] unavoidable;

  FewestRelays(DraftField draft, int[] unavoidable, SplittableRandom random) {
    this.draft = draft;
    this.unavoidable = unavoidable;
    this.random = random;
    paths = new PathPairSearch(draft);
  }

  /** Makes a first plan, from the wired nodes outward so that each search stays short. */
  void build() {
    Positions places = draft.sites.positions;
    List<Point> wired = draft.sites.field.links().wiredNodes().mapToObj(places::at).toList();
    double[] away =
        IntStream.rangeClosed(0, draft.sensors())
            .mapToDouble(
                sensor ->
                    wired.stream()
                        .mapToDouble(point -> places.distanceSquared(sensor, point))
                        .min()
                        .orElseThrow())
            .toArray();
    mend(
        exposedSensors()
            .boxed()
            .sorted(Comparator.comparingDouble(sensor -> away[sensor]))
            .mapToInt(sensor -> sensor)
            .toArray());
    // The sites offer no better for these.
    IntStream.concat(exposedSensors(), exposedRelays())
        .forEach(place -> unavoidable[place] = draft.hangsOn(place));
    Arrays.stream(draft.added()).forEach(this::dropIfNeedless);
  }

  /** Improves the plan until so many steps of work are spent. */
  void improve(long work) {
    long end = draft.sites.work + work;
    int[] best = draft.added();
    for (long tries = 0;
        tries < (long) TRIES_PER_RELAY * best.length && draft.sites.work < end;
        tries++) {
      Point centre = draft.sites.positions.at(best[random.nextInt(best.length)]);
      Arrays.stream(nearest(centre, 1 + random.nextInt(MOST_TORN_DOWN))).forEach(draft::remove);
      paths.shuffle(random);
      boolean mended = mend(shuffled(exposedSensors().toArray()));
      if (mended) {
        Arrays.stream(shuffled(nearest(centre, NEARBY))).forEach(this::dropIfNeedless);
      }
      if (mended && draft.addedCount() <= best.length) {
        tries = draft.addedCount() < best.length ? 0 : tries;
        best = draft.added();
      } else {
        draft.restore(best);
      }
    }
    Arrays.stream(best).forEach(this::dropIfNeedless);
  }

  /** Gives whether no node is left exposed. */
  private boolean mend(int[] sensors) {
    Arrays.stream(sensors).forEach(this::mend);
    // An end device passes nothing on, so a relay that serves one may need a second path of its
    // own.
    if (!dropExposedRelays()) {
      Arrays.stream(exposedRelays().toArray()).forEach(this::mend);
    }
    return sensorsAreMended() && exposedRelays().findAny().isEmpty();
  }

  private void mend(int place) {
    if (isExposed(place)) {
      Arrays.stream(paths.twoPaths(place)).forEach(draft::add);
    }
  }

  private void dropIfNeedless(int site) {
    if (draft.has(site)
        && (draft.nodes() < LARGE || !RelayNeighbourhood.need(draft, site, unavoidable))) {
      draft.remove(site);
      if (!sensorsAreMended() || !dropExposedRelays()) {
        draft.add(site);
      }
    }
  }

  /**
   * Takes out the relays that hang on another, unless a sensor needs them. Gives whether it did.
   */
  private boolean dropExposedRelays() {
    int[] exposed = exposedRelays().toArray();
    Arrays.stream(exposed).forEach(draft::remove);
    if (exposed.length == 0 || (sensorsAreMended() && exposedRelays().findAny().isEmpty())) {
      return true;
    }
    Arrays.stream(exposed).forEach(draft::add);
    return false;
  }

  private boolean sensorsAreMended() {
    for (int sensor = 1; sensor <= draft.sensors(); sensor++) {
      if (isExposed(sensor)) {
        return false;
      }
    }
    return true;
  }

  private boolean isExposed(int place) {
    return draft.hangsOn(place) > unavoidable[place];
  }

  private IntStream exposedSensors() {
    return IntStream.rangeClosed(1, draft.sensors()).filter(this::isExposed);
  }

  private IntStream exposedRelays() {
    return Arrays.stream(draft.added()).filter(this::isExposed);
  }

  private int[] nearest(Point centre, int count) {
    // Floats that are not negative sort as their bits do.
    return Arrays.stream(draft.added())
        .mapToLong(
            site ->
                (long)
                            Float.floatToIntBits(
                                (float) draft.sites.positions.distanceSquared(site, centre))
                        << Integer.SIZE
                    | site)
        .sorted()
        .limit(count)
        .mapToInt(rank -> (int) rank)
        .toArray();
  }

  private int[] shuffled(int[] places) {
    for (int i = places.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int moved = places[i];
      places[i] = places[other];
      places[other] = moved;
    }
    return places;
  }
}
