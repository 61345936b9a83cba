package org.rollcall.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.LogDistanceLinks;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.CoordinateSystem;
import org.rollcall.plan.search.Placement;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;

/**
 * Places the gateways and then the relays. The search takes a new radio's links to be a disc, so
 * the field is built anew under its real propagation, and what is still weak there is planned
 * again.
 */
public final class Planner {
  private static final int MOST_PASSES = 12;

  /**
   * Under shadowing a link is counted on if it holds 9 times in 10, which is so many standard
   * deviations.
   */
  private static final double SHADOW_MARGIN = 1.2816;

  private final Scenario scenario;
  private final Deployment before;
  private final double reachMetres;
  private final long seed;
  private final MountingPlaces places;
  private final List<AddedNode> gateways = new ArrayList<>();
  private final List<AddedNode> relays = new ArrayList<>();
  private Deployment after;

  private Planner(Scenario scenario) {
    this.scenario = scenario;
    scenario.refuse(
        Settings.NOISE,
        "a plan is made for quiet air; leave it out, and inspect the planned layout under the noise");
    before = Deployment.of(scenario);
    after = before;
    reachMetres = reachMetres(before);
    seed = scenario.value(Settings.SEED);
    places = new MountingPlaces(scenario, before, reachMetres);
  }

  public static FieldPlan plan(Scenario scenario) {
    Optional<Integer> mostRelays = scenario.find(Settings.RELAYS);
    int moreGateways = scenario.value(Settings.GATEWAYS);
    var planner = new Planner(scenario);
    if (moreGateways > 0) {
      planner.add(planner.gateways, "gateway", planner.placement().gateways(moreGateways));
    }
    int most = mostRelays.orElse(Integer.MAX_VALUE);
    for (int pass = 0; pass < MOST_PASSES && planner.relays.size() < most; pass++) {
      List<Point> more = planner.placement().relays(most - planner.relays.size());
      if (more.isEmpty()) {
        break;
      }
      planner.add(planner.relays, "relay", more);
    }
    return new FieldPlan(scenario, planner.before, planner.after, planner.report());
  }

  private Placement placement() {
    return new Placement(after.field(), reachMetres, places.sites(), seed);
  }

  private void add(List<AddedNode> kind, String word, List<Point> more) {
    List<String> ids =
        Deployment.freeIds(
            word, more.size(), id -> after.knows(id) || after.wiredIds().contains(id));
    for (int turn = 0; turn < more.size(); turn++) {
      kind.add(places.take(ids.get(turn), more.get(turn)));
    }
    after = withAdditions();
  }

  /**
   * The nodes have the numbers that they will have when the new layout is read, so shadows fall
   * alike.
   */
  private Deployment withAdditions() {
    Field field = before.field();
    List<Point> byNumber = new ArrayList<>(field.positions().pick(field.nodeOf()).points());
    byNumber.addAll(field.sensors() + 1, relays.stream().map(AddedNode::place).toList());
    byNumber.addAll(gateways.stream().map(AddedNode::place).toList());
    var endDevices = new BitSet();
    field.links().endDevices().stream().forEach(node -> endDevices.set(field.numberAt()[node]));
    var motes = new NodeRadioTraits(new double[0], endDevices);
    int wired = field.gateways() + gateways.size();
    DiscLinks disc = field.radio();
    Field more =
        disc == null
            ? Field.byPathLoss(
                Positions.of(byNumber), wired, (LogDistanceLinks) field.propagation(), motes)
            : Field.byRange(Positions.of(byNumber), wired, disc.with(disc.minDelivery(), motes));
    return new Deployment(
        before.roster().with(relays.stream().map(AddedNode::id).toList()),
        more,
        Stream.concat(before.wiredIds().stream(), gateways.stream().map(AddedNode::id)).toList(),
        before.notes(),
        new int[0],
        CoordinateSystem.METRES,
        null,
        null);
  }

  private PlanReport report() {
    int sensors = before.roster().size();
    List<PlanReport.Proposal> all =
        FieldFigures.gains(
            after, sensors, Stream.concat(gateways.stream(), relays.stream()).toList());
    PlanReport.Figures planned = FieldFigures.of(after.field(), seed);
    return new PlanReport(
        PlanReport.FORMAT,
        before.notes(),
        sensors,
        Objects.requireNonNull(before.field().rangeMetres()),
        reachMetres,
        "heuristic",
        all.subList(0, gateways.size()),
        all.subList(gateways.size(), all.size()),
        FieldFigures.of(before.field(), seed),
        planned,
        shortfall(planned));
  }

  private @Nullable String shortfall(PlanReport.Figures planned) {
    if (gateways.size() < scenario.value(Settings.GATEWAYS)) {
      return "There are places for only " + HumanReadable.count(gateways.size(), "gateway") + ".";
    }
    Integer most = scenario.find(Settings.RELAYS).orElse(null);
    if (planned.sound()) {
      return most != null && relays.size() < most
          ? "No more relays are needed: every sensor is reached, and no single death cuts one off."
          : null;
    }
    if (most != null) {
      return (relays.size() < most
              ? "No further relay within --relays " + most + " would gain anything. "
              : "")
          + "Leave out --relays to mend all that can be mended.";
    }
    return scenario.has(Settings.SITES)
        ? "No choice among the sites mends the rest. Add sites there, or leave out --sites to see where."
        : "The search found no places that mend the rest. Planning the new layout again may.";
  }

  private static double reachMetres(Deployment layout) {
    Field field = layout.field();
    if (field.propagation() instanceof LogDistanceLinks loss) {
      // A link's delivery is rounded to a float, so the very edge of the range is left out.
      return loss.rangeMetres()
          * (1 - 1e-5)
          * StrictMath.pow(10, -SHADOW_MARGIN * loss.shadowingDb() / (10 * loss.exponent()));
    }
    DiscLinks disc = field.radio();
    if (disc == null) {
      throw new BadInputException(
          layout.coordinates().drawn().isEmpty()
              ? "measured links cannot be planned, since they say nothing of a new place; give the positions alone as --layout, with a --range"
              : "links without positions cannot be planned, since nothing says where a relay would stand or whom it would hear; give a --layout with a --range");
    }
    if (Arrays.stream(disc.motes().rangesMetres()).distinct().count() > 1) {
      throw new BadInputException(
          "the nodes have ranges of their own, so a relay's is not known; give one --range for all");
    }
    if (disc.usableSquared() <= 0) {
      throw new BadInputException(
          "no link of this radio delivers enough of its frames; lower --min-link, or raise --range");
    }
    return Math.sqrt(disc.usableSquared());
  }
}
