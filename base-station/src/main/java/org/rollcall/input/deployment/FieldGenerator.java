package org.rollcall.input.deployment;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rollcall.error.BadInputException;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.LogDistanceLinks;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.roster.Roster;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;

/** Makes the {@code --random} and {@code --grid} fields. */
final class FieldGenerator {
  private static final double RANDOM_RANGE_METRES = 10;
  private static final double GRID_SPACING_METRES = 10;

  /** Reaches the eight sensors around each one. */
  private static final double GRID_RANGE_METRES = 15;

  /** Moving more than this share would make the field something other than random. */
  private static final double MAX_STRAGGLERS = 0.1;

  private static final Pattern GRID = Pattern.compile("(\\d{1,8}) ?[xX] ?(\\d{1,8})");

  private FieldGenerator() {}

  static Deployment make(Scenario scenario) {
    return scenario
        .get(Settings.GRID)
        .map(size -> grid(scenario, size))
        .orElseGet(() -> random(scenario));
  }

  private static Deployment grid(Scenario scenario, SettingValue size) {
    Matcher matcher = GRID.matcher(size.text());
    long count =
        matcher.matches() ? Long.parseLong(matcher.group(1)) * Long.parseLong(matcher.group(2)) : 0;
    if (count < 1 || count > InputLimits.MAX_SENSORS) {
      throw size.expected(
          String.format(
              Locale.ROOT, "WxH, such as 20x10, for 1 to %,d sensors", InputLimits.MAX_SENSORS));
    }
    HeapCheck.requireRoomForField((int) count);
    int width = Integer.parseInt(matcher.group(1));
    Positions nodes = Positions.blank((int) count);
    Arrays.setAll(nodes.x(), index -> GRID_SPACING_METRES * (index % width));
    Arrays.setAll(nodes.y(), index -> GRID_SPACING_METRES * Math.floorDiv(index, width));
    PlacedNodes placement = place(scenario, nodes, nodes.bounds().centre());
    return placement.deploy(link(scenario, placement, GRID_RANGE_METRES));
  }

  private static Deployment random(Scenario scenario) {
    int count = (int) scenario.get(Settings.RANDOM).orElseThrow().whole(1, InputLimits.MAX_SENSORS);
    double degree = scenario.value(Settings.DEGREE);
    HeapCheck.requireRoomForField(count);
    if (Math.min(degree, count) * count > Links.MAX_LINKS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "that degree makes more than %,d links; give a smaller --degree",
              Links.MAX_LINKS));
    }
    double range =
        PathLossAndNoiseLoader.pathLoss(scenario)
            .map(LogDistanceLinks::rangeMetres)
            .or(() -> scenario.find(Settings.RANGE))
            .orElse(RANDOM_RANGE_METRES);
    double side = range / rangeInUnitSquare(degree / Math.max(1, count - 1));
    long seed = SeededRandom.stream(scenario.value(Settings.SEED), "positions");
    Positions nodes = Positions.blank(count);
    Arrays.setAll(nodes.x(), index -> side * SeededRandom.unit(SeededRandom.of(seed, index, 0)));
    Arrays.setAll(nodes.y(), index -> side * SeededRandom.unit(SeededRandom.of(seed, index, 1)));
    var middle = new Point(side / 2, side / 2, 0);
    // The sensors stand where they would without gateways, so that fields with and without can be
    // compared.
    PlacedNodes placement =
        place(
            scenario.only(setting -> setting != Settings.GATEWAY && setting != Settings.GATEWAY_ID),
            nodes,
            middle);
    Field field = link(scenario, placement, range);
    int[] stragglers = field.links().unreachable();
    if (stragglers.length > 0
        && stragglers.length <= MAX_STRAGGLERS * count
        && field.links().degree(Field.STATION) > 0) {
      rehome(stragglers, field, placement.positions(), range, seed);
      field = link(scenario, placement, range);
    }
    if (scenario.has(Settings.GATEWAY) || scenario.has(Settings.GATEWAY_ID)) {
      placement = place(scenario, placement.positions().pick(placement.fileOrder()), middle);
      field = link(scenario, placement, range);
    }
    return placement.deploy(field);
  }

  private static PlacedNodes place(Scenario scenario, Positions nodes, Point middle) {
    var wired = new WiredNodeChoice(scenario, Roster.numbered(nodes.size()), nodes, null, 0);
    return wired.around(wired.statedStation().orElseGet(() -> wired.stationAt(middle)));
  }

  private static Field link(Scenario scenario, PlacedNodes nodes, double usualMetres) {
    return PathLossAndNoiseLoader.pathLoss(scenario)
        .map(
            loss ->
                Field.byPathLoss(nodes.positions(), nodes.gateways(), loss, NodeRadioTraits.ALIKE))
        .orElseGet(
            () ->
                Field.byRange(
                    nodes.positions(),
                    nodes.gateways(),
                    DiscLinks.perfect(scenario.find(Settings.RANGE).orElse(usualMetres))));
  }

  /**
   * Chance leaves a few sensors of a large field out of reach. Each moves beside one that is not.
   */
  private static void rehome(
      int[] stragglers, Field field, Positions byNumber, double rangeMetres, long seed) {
    int[] connected =
        IntStream.rangeClosed(1, field.sensors())
            .filter(node -> Arrays.binarySearch(stragglers, node) < 0)
            .toArray();
    for (int node : stragglers) {
      Point host =
          field
              .positions()
              .at(connected[SeededRandom.below(SeededRandom.of(seed, node, 2), connected.length)]);
      double x = host.x() + rangeMetres * (SeededRandom.unit(SeededRandom.of(seed, node, 3)) - 0.5);
      double y = host.y() + rangeMetres * (SeededRandom.unit(SeededRandom.of(seed, node, 4)) - 0.5);
      byNumber.set(field.numberAt()[node], new Point(x, y, 0));
    }
  }

  /**
   * The distance within which a given share of all pairs lie. For r up to 1 that share is pi r^2 -
   * 8 r^3 / 3 + r^4 / 2, which allows for the square's edges.
   */
  private static double rangeInUnitSquare(double share) {
    if (share >= 1) {
      return Math.sqrt(2);
    }
    double low = 0;
    double high = 1;
    for (int step = 0; step < 50; step++) {
      double r = (low + high) / 2;
      if (r * r * (Math.PI - 8 * r / 3 + r * r / 2) < share) {
        low = r;
      } else {
        high = r;
      }
    }
    return high;
  }
}
