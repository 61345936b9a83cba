package org.rollcall.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.rollcall.field.CutVertices;
import org.rollcall.field.Field;
import org.rollcall.field.LinkGraph;
import org.rollcall.field.Links;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.plan.search.Placement;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.SettingValue;

/** Measures how well a field holds together, and what each added radio does for it. */
final class FieldFigures {
  /** The random deaths are drawn so often that about this many links are walked. */
  private static final long LINKS_WALKED = 40_000_000;

  private static final int LEAST_DRAWS = 20;
  private static final int MOST_DRAWS = 10_000;

  private FieldFigures() {}

  static PlanReport.Figures of(Field field, long seed) {
    Links links = field.links();
    int[] hops = links.hops(node -> true);
    IntSummaryStatistics depths =
        Arrays.stream(hops).filter(count -> count > 0).summaryStatistics();
    int[] cutOff = new CutVertices(links).cutOffBy();
    return new PlanReport.Figures(
        field.sensors() - (int) depths.getCount(),
        (int) Arrays.stream(cutOff).filter(count -> count > 0).count(),
        Arrays.stream(cutOff).max().orElseThrow(),
        Math.max(0, depths.getMax()),
        depths.getAverage(),
        cutOffShare(field, seed));
  }

  /** A sensor's deaths follow from its number, so they are the same before and after a plan. */
  private static double cutOffShare(Field field, long seed) {
    Links links = field.links();
    long stream = SeededRandom.stream(seed, "random deaths");
    long draws =
        Math.max(
            LEAST_DRAWS,
            Math.min(MOST_DRAWS, LINKS_WALKED / (links.neighbour().length + links.nodes())));
    boolean[] dead = new boolean[links.nodes()];
    long survivors = 0;
    long cutOff = 0;
    for (int draw = 0; draw < draws; draw++) {
      for (int node = 1; node <= field.sensors(); node++) {
        dead[node] =
            SeededRandom.unit(SeededRandom.of(stream, draw, field.numberAt()[node]))
                < Placement.DYING_SHARE;
      }
      int[] hops = links.hops(node -> !dead[node]);
      for (int node = 1; node <= field.sensors(); node++) {
        survivors += dead[node] ? 0 : 1;
        cutOff += !dead[node] && hops[node] < 0 ? 1 : 0;
      }
    }
    return (double) cutOff / survivors;
  }

  /**
   * Puts the added radios into the planned field one by one. Its first so many sensors are the
   * layout's own.
   */
  static List<PlanReport.Proposal> gains(Deployment planned, int sensors, List<AddedNode> added) {
    Field field = planned.field();
    int[] nodes =
        added.stream()
            .mapToInt(one -> planned.node(SettingValue.of(one.id(), "the plan")))
            .toArray();
    int[] own = Arrays.copyOfRange(field.nodeOf(), 1, sensors + 1);
    var absent = new BitSet();
    Arrays.stream(nodes).forEach(absent::set);
    List<PlanReport.Proposal> proposals = new ArrayList<>();
    Stage before = Stage.of(new PartOf(field.links(), absent), true);
    for (int turn = 0; turn < nodes.length; turn++) {
      absent.clear(nodes[turn]);
      Stage after = Stage.of(new PartOf(field.links(), absent), field.links().wired(nodes[turn]));
      proposals.add(gain(planned, added.get(turn), own, before, after));
      before = after;
    }
    return proposals;
  }

  private static PlanReport.Proposal gain(
      Deployment planned, AddedNode added, int[] own, Stage before, Stage after) {
    int reaches = 0;
    int protects = 0;
    int shortens = 0;
    var bypassed = new BitSet();
    for (int node : own) {
      if (!before.cuts().reached(node)) {
        reaches += after.cuts().reached(node) ? 1 : 0;
        continue;
      }
      shortens += after.hops().length > 0 && after.hops()[node] < before.hops()[node] ? 1 : 0;
      if (after.hangsOn()[node] < before.hangsOn()[node]) {
        protects++;
        // The gates that are left are among those that there were, in the same order.

        for (int gate = before.cuts().gate(node);
            gate != after.cuts().gate(node);
            gate = before.cuts().gate(gate)) {
          bypassed.set(gate);
        }
      }
    }
    double[] degrees = added.degrees();
    Point place = added.place();
    return new PlanReport.Proposal(
        added.id(),
        place.x(),
        place.y(),
        place.z(),
        degrees.length == 0 ? null : degrees[1],
        degrees.length == 0 ? null : degrees[0],
        added.site(),
        reaches,
        protects,
        planned.ids(bypassed.stream()),
        after.hops().length == 0 ? null : shortens);
  }

  /** The hops are empty unless a gateway has been added. */
  private record Stage(CutVertices cuts, int[] hangsOn, int[] hops) {
    static Stage of(LinkGraph links, boolean withHops) {
      var cuts = new CutVertices(links);
      return new Stage(cuts, cuts.hangsOn(), withHops ? links.hops(node -> true) : new int[0]);
    }
  }

  /** A field in which some nodes do nothing for the others. */
  private record PartOf(Links whole, BitSet absent) implements LinkGraph {
    @Override
    public int nodes() {
      return whole.nodes();
    }

    @Override
    public int degree(int node) {
      return whole.degree(node);
    }

    @Override
    public int neighbour(int node, int which) {
      return whole.neighbour(node, which);
    }

    @Override
    public boolean relays(int node) {
      return whole.relays(node) && !absent.get(node);
    }

    @Override
    public boolean wired(int node) {
      return whole.wired(node) && !absent.get(node);
    }
  }
}
