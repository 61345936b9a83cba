package org.rollcall.plan.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.CutVertices;
import org.rollcall.field.LinkGraph;
import org.rollcall.field.Links;

/** A field with radios at some of its sites, which a search puts up and takes down. */
final class DraftField implements LinkGraph {
  /** How many deaths a node without a path is said to hang on. */
  static final int UNREACHED = Integer.MAX_VALUE;

  private static final int EMPTY = -1;
  private static final int[] NO_LINKS = {};

  /** By count of nodes. It levels off where the chance is too small to matter. */
  private static final double[] ALL_SURVIVE =
      DoubleStream.iterate(1, chance -> chance * (1 - Placement.DYING_SHARE)).limit(400).toArray();

  final SiteGraph sites;

  // A site in use has a node, and these stay close together so that a search need not pass over the
  // other sites.
  private final int[] nodeAt;
  private final int[] placeOf;
  private final int[][] neighbours;
  private final int[] degree;
  private final boolean[] wired;
  private final boolean[] relays;
  private final Deque<Integer> spareNodes = new ArrayDeque<>();
  private int nodes;
  private long links;

  /** By node, or null if the field has changed since they were counted. */
  private int @Nullable [] hangsOn;

  DraftField(SiteGraph sites) {
    this.sites = sites;
    nodeAt = new int[sites.size()];
    placeOf = new int[sites.size()];
    neighbours = new int[sites.size()][];
    degree = new int[sites.size()];
    wired = new boolean[sites.size()];
    relays = new boolean[sites.size()];
    Arrays.fill(nodeAt, EMPTY);
    Arrays.fill(neighbours, NO_LINKS);
    Arrays.fill(relays, true);
    Links given = sites.field.links();
    for (; nodes < sites.firstSite; nodes++) {
      nodeAt[nodes] = nodes;
      placeOf[nodes] = nodes;
      neighbours[nodes] = given.neighbours(nodes).toArray();
      degree[nodes] = given.degree(nodes);
      wired[nodes] = given.wired(nodes);
      relays[nodes] = given.relays(nodes);
    }
    links = given.neighbour().length;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public int degree(int node) {
    return degree[node];
  }

  @Override
  public int neighbour(int node, int which) {
    return neighbours[node][which];
  }

  @Override
  public boolean relays(int node) {
    return relays[node];
  }

  @Override
  public boolean wired(int node) {
    return wired[node];
  }

  /** The field's own sensors are the places from 1 to this. */
  int sensors() {
    return sites.field.sensors();
  }

  boolean has(int place) {
    return nodeAt[place] != EMPTY;
  }

  boolean isWired(int place) {
    return has(place) && wired[nodeAt[place]];
  }

  /** The sites in use. */
  int[] added() {
    return Arrays.stream(placeOf, sites.firstSite, nodes).filter(place -> place != EMPTY).toArray();
  }

  int addedCount() {
    return nodes - sites.firstSite - spareNodes.size();
  }

  /** The places in use that a place in use is linked to. */
  IntStream linkedTo(int place) {
    return Arrays.stream(neighbours[nodeAt[place]], 0, degree[nodeAt[place]])
        .map(node -> placeOf[node]);
  }

  void add(int site) {
    int node = spareNodes.isEmpty() ? nodes++ : spareNodes.pop();
    nodeAt[site] = node;
    placeOf[node] = site;
    for (int other : sites.near(site)) {
      if (has(other)) {
        link(node, nodeAt[other]);
        link(nodeAt[other], node);
      }
    }
    hangsOn = null;
  }

  void addGateway(int site) {
    add(site);
    wired[nodeAt[site]] = true;
  }

  void remove(int site) {
    int node = nodeAt[site];
    for (int which = 0; which < degree[node]; which++) {
      int other = neighbours[node][which];
      int at = degree[other] - 1;
      while (neighbours[other][at] != node) {
        at--;
      }
      neighbours[other][at] = neighbours[other][--degree[other]];
    }
    links -= 2L * degree[node];
    degree[node] = 0;
    wired[node] = false;
    nodeAt[site] = EMPTY;
    placeOf[node] = EMPTY;
    spareNodes.push(node);
    hangsOn = null;
  }

  /** Has relays at just these sites. */
  void restore(int[] wanted) {
    var missing = new HashSet<Integer>();
    Arrays.stream(wanted).forEach(missing::add);
    for (int site : added()) {
      if (!missing.remove(site)) {
        remove(site);
      }
    }
    Arrays.stream(wanted).filter(missing::contains).forEach(this::add);
  }

  /** How many nodes would each cut off a place in use by dying, or {@link #UNREACHED}. */
  int hangsOn(int place) {
    if (hangsOn == null) {
      var cuts = new CutVertices(this);
      hangsOn = cuts.hangsOn();
      for (int node = 0; node < nodes; node++) {
        hangsOn[node] = cuts.reached(node) ? hangsOn[node] : UNREACHED;
      }
      sites.work += links + 8L * nodes;
    }
    return hangsOn[nodeAt[place]];
  }

  /** By place in use: its hops from the nearest wired node, or -1. */
  IntUnaryOperator hops() {
    sites.work += links + nodes;
    int[] hops = hops(node -> true);
    return place -> hops[nodeAt[place]];
  }

  /**
   * How many sensors have no path, or lose it through a node that they hang on, when a share of all
   * die.
   */
  double expectedCutOff() {
    double sum = 0;
    for (int sensor = 1; sensor <= sensors(); sensor++) {
      sum += 1 - chanceOfAPath(sensor);
    }
    return sum;
  }

  double chanceOfAPath(int sensor) {
    int gates = hangsOn(sensor);
    return gates == UNREACHED ? 0 : ALL_SURVIVE[Math.min(gates, ALL_SURVIVE.length - 1)];
  }

  private void link(int node, int other) {
    if (degree[node] == neighbours[node].length) {
      neighbours[node] = Arrays.copyOf(neighbours[node], 2 * degree[node] + 4);
    }
    neighbours[node][degree[node]++] = other;
    links++;
  }
}
