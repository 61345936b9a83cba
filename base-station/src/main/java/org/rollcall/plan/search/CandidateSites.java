package org.rollcall.plan.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.error.BadInputException;
import org.rollcall.field.CutVertices;
import org.rollcall.field.Field;
import org.rollcall.field.LinkGraph;
import org.rollcall.field.Links;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.text.HumanReadable;

/**
 * Makes up sites where the user has named none. They lie on bridges between nodes that some death,
 * or distance, parts. Each node is bridged to its two nearest in each direction, as in a Yao graph,
 * which holds a short way round any one node. A bridge has two lanes, so that it can be doubled.
 */
final class CandidateSites {
  private static final int MOST_SITES = 2_000_000;

  /** Eight directions on the ground plan, each steeply or gently up or down. */
  private static final int CONES = 32;

  private static final int PER_CONE = 2;

  /** Of the bridges that take more relays, only the shortest few between two parts are kept. */
  private static final int SHORT_BRIDGE = 3;

  private static final int LONG_BRIDGES = 8;

  private record Bridge(int from, int to, double metres) {}

  private record Parts(int one, int other) {}

  private final Links links;
  private final Positions ends;
  private final double reachMetres;

  // By end. No single death parts the ends of one block, and no path joins two islands. The
  // station's are 0.
  private final int[] block;
  private final int[] island;

  private CandidateSites(Field field, List<Point> relays, double reachMetres) {
    this.reachMetres = reachMetres;
    links = field.links();
    ends =
        Positions.of(Stream.concat(field.positions().points().stream(), relays.stream()).toList());
    island = IntStream.range(0, ends.size()).map(end -> end < links.nodes() ? -1 : end).toArray();
    spread(links.wiredNodes().toArray(), 0);
    IntStream.range(0, links.nodes())
        .forEach(
            node -> {
              if (island[node] < 0) {
                spread(new int[] {node}, node);
              }
            });
    var cuts = new CutVertices(new EachIslandWired());
    block =
        IntStream.range(0, ends.size())
            .map(
                end ->
                    end >= links.nodes()
                        ? end
                        : island[end] == 0 && cuts.gate(end) == CutVertices.NONE
                            ? 0
                            : cuts.block(end))
            .toArray();
  }

  /** The sites for a field, whose bridges may also start at the relays of an earlier plan. */
  static List<Point> of(Field field, List<Point> relays, double reachMetres) {
    var maker = new CandidateSites(field, relays, reachMetres);
    List<Point> sites = new ArrayList<>(relays);
    for (Bridge bridge : maker.bridges()) {
      maker.addLanes(bridge, sites);
    }
    return sites;
  }

  private void spread(int[] starts, int name) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int node : starts) {
      island[node] = name;
      open.add(node);
    }
    while (!open.isEmpty()) {
      int node = open.remove();
      for (int which = 0; links.relays(node) && which < links.degree(node); which++) {
        int next = links.neighbour(node, which);
        if (island[next] < 0 && (name == 0 || links.relays(next))) {
          island[next] = name;
          open.add(next);
        }
      }
    }
  }

  private List<Bridge> bridges() {
    var all =
        new TreeSet<>(
            Comparator.comparingDouble(Bridge::metres)
                .thenComparingInt(Bridge::from)
                .thenComparingInt(Bridge::to));
    IntStream.range(0, ends.size())
        .filter(end -> block[end] != 0)
        .forEach(end -> addBridges(end, all));
    Map<Parts, List<Bridge>> longOnes = new HashMap<>();
    List<Bridge> kept = new ArrayList<>();
    for (Bridge bridge : all) {
      if (relaysOn(bridge) > SHORT_BRIDGE) {
        int[] part = island[bridge.from()] == island[bridge.to()] ? block : island;
        var parts =
            new Parts(
                Math.min(part[bridge.from()], part[bridge.to()]),
                Math.max(part[bridge.from()], part[bridge.to()]));
        List<Bridge> earlier = longOnes.computeIfAbsent(parts, unused -> new ArrayList<>());
        // Bridges that all start at one node would die with it.
        if (earlier.size() == LONG_BRIDGES
            || uses(earlier, bridge.from()) >= 2
            || uses(earlier, bridge.to()) >= 2) {
          continue;
        }
        earlier.add(bridge);
      }
      kept.add(bridge);
    }
    return kept;
  }

  private static long uses(List<Bridge> bridges, int end) {
    return bridges.stream().filter(bridge -> bridge.from() == end || bridge.to() == end).count();
  }

  /** To its nearest in each cone, and to the nearest of other blocks that one relay would reach. */
  private void addBridges(int from, Set<Bridge> bridges) {
    int[] nearest = new int[2 * CONES * PER_CONE];
    double[] squares = new double[nearest.length];
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    for (int to = 0; to < ends.size(); to++) {
      double dx = ends.x()[to] - ends.x()[from];
      double dy = ends.y()[to] - ends.y()[from];
      double dz = ends.z()[to] - ends.z()[from];
      double flat = dx * dx + dy * dy;
      double square = flat + dz * dz;
      int cone =
          (dx < 0 ? 1 : 0)
              | (dy < 0 ? 2 : 0)
              | (dx * dx < dy * dy ? 4 : 0)
              | (dz < 0 ? 8 : 0)
              | (flat < dz * dz ? 16 : 0);
      if (to != from && links.relays(to)) {
        offer(nearest, squares, PER_CONE * cone, to, square);
        if (square <= 4 * reachMetres * reachMetres
            && block[to] != block[from]
            && !linked(from, to)) {
          offer(nearest, squares, PER_CONE * (CONES + cone), to, square);
        }
      }
    }
    for (int at = 0; at < nearest.length; at++) {
      int to = nearest[at];
      // An end device needs a second relay even where its only one is all that lies near.
      if (Double.isFinite(squares[at])
          && block[to] != block[from]
          && (!linked(from, to) || !links.relays(from))) {
        bridges.add(new Bridge(Math.min(from, to), Math.max(from, to), Math.sqrt(squares[at])));
      }
    }
  }

  private boolean linked(int one, int other) {
    for (int which = 0; one < links.nodes() && which < links.degree(one); which++) {
      if (links.neighbour(one, which) == other) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the nearest two, from a slot on. */
  private static void offer(int[] nearest, double[] squares, int slot, int end, double square) {
    if (square < squares[slot + 1]) {
      int at = square < squares[slot] ? slot : slot + 1;
      nearest[slot + 1] = nearest[slot];
      squares[slot + 1] = squares[slot];
      nearest[at] = end;
      squares[at] = square;
    }
  }

  private double relaysOn(Bridge bridge) {
    return Math.max(1, Math.ceil(bridge.metres() / reachMetres) - 1);
  }

  /**
   * The lanes bow as far apart as the reach allows, where a relay is likeliest to serve a third
   * node too.
   */
  private void addLanes(Bridge bridge, List<Point> sites) {
    double relays = relaysOn(bridge);
    if (sites.size() + 2 * relays > MOST_SITES) {
      throw new BadInputException(
          "the gaps are too wide to plan at a reach of %s m; check --range, or give the far parts a --gateway"
              .formatted(HumanReadable.rounded(reachMetres)));
    }
    Point from = ends.at(bridge.from());
    Point to = ends.at(bridge.to());
    double stepMetres = bridge.metres() / (relays + 1);
    double aside = Math.sqrt(Math.max(0, reachMetres * reachMetres - stepMetres * stepMetres));
    double heading = StrictMath.atan2(to.y() - from.y(), to.x() - from.x());
    for (int side = -1; side <= 1; side += 2) {
      double dx = -side * aside * StrictMath.sin(heading);
      double dy = side * aside * StrictMath.cos(heading);
      for (int relay = 1; relay <= relays; relay++) {
        Point onLine = from.towards(to, relay / (relays + 1));
        sites.add(new Point(onLine.x() + dx, onLine.y() + dy, onLine.z()));
      }
    }
  }

  /**
   * The field with a wire to one node of each island, so that one search finds the blocks of all.
   */
  private final class EachIslandWired implements LinkGraph {
    @Override
    public int nodes() {
      return links.nodes();
    }

    @Override
    public int degree(int node) {
      return links.relays(node) || island[node] == 0 ? links.degree(node) : 0;
    }

    @Override
    public int neighbour(int node, int which) {
      return links.neighbour(node, which);
    }

    @Override
    public boolean relays(int node) {
      return links.relays(node);
    }

    @Override
    public boolean wired(int node) {
      return links.wired(node) || (island[node] == node && links.relays(node));
    }
  }
}
