package org.rollcall.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code rollcall plan} reports. Its components are the keys of the JSON.
 *
 * @param notes what was read and what was chosen, a line each
 * @param reachMetres how far the links of a new radio were taken to go
 * @param search always "heuristic": a plan with fewer relays may exist
 * @param gateways in order of gain; they come before the relays
 * @param relays in order of gain
 * @param shortfall why the plan has not mended everything or has fewer radios than were asked for,
 *     or null
 */
public record PlanReport(
    int format,
    List<String> notes,
    int sensors,
    double rangeMetres,
    double reachMetres,
    String search,
    List<Proposal> gateways,
    List<Proposal> relays,
    Figures before,
    Figures after,
    @Nullable String shortfall) {
  static final int FORMAT = 1;

  /**
   * A radio to put up, and what it buys for the layout's own sensors once those before it stand.
   *
   * @param reaches how many sensors get their first path
   * @param protects how many that had a path now hang on fewer single nodes
   * @param bypasses the nodes whose death now cuts off fewer sensors
   * @param shortens how many that had a path now have fewer hops; null for a relay
   */
  public record Proposal(
      String id,
      double x,
      double y,
      double z,
      @Nullable Double latitude,
      @Nullable Double longitude,
      @Nullable String site,
      int reaches,
      int protects,
      List<String> bypasses,
      @Nullable Integer shortens) {}

  /**
   * A field as {@code inspect} would find it, to which a relay is a sensor like any other.
   *
   * @param mostCutOff the most sensors that the death of one cuts off
   * @param depth the most hops that a sensor with a path has
   * @param cutOffShare the expected share of the surviving sensors that have no path when 5% die at
   *     random
   */
  public record Figures(
      int unreachable,
      int weakPoints,
      int mostCutOff,
      int depth,
      double meanDepth,
      double cutOffShare) {
    /** Whether every sensor has a path, and keeps one whichever other dies. */
    public boolean sound() {
      return unreachable == 0 && weakPoints == 0;
    }
  }
}
