package org.rollcall.input.deployment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Field;
import org.rollcall.field.Mobility;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.roster.CoordinateSystem;
import org.rollcall.input.roster.Roster;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;

/**
 * Nodes by roster number, with the station at 0.
 *
 * @param fileOrder for each node as it was given, its roster number
 */
record PlacedNodes(Roster roster, Positions positions, int[] fileOrder) {
  /** Adds a station of its own to the nodes. */
  static PlacedNodes around(Point station, Roster roster, Positions nodes) {
    int[] shifted = IntStream.rangeClosed(0, nodes.size()).map(n -> Math.max(0, n - 1)).toArray();
    Positions positions = nodes.pick(shifted);
    positions.set(0, station);
    return new PlacedNodes(roster, positions, IntStream.rangeClosed(1, nodes.size()).toArray());
  }

  /** Makes one of the nodes the station. */
  static PlacedNodes promoting(int station, Roster roster, Positions nodes) {
    if (nodes.size() == 1) {
      throw new BadInputException(
          "the only node is the station, which leaves no sensor to diagnose");
    }

    int[] fileOrder =
        IntStream.range(0, nodes.size())
            .map(index -> index == station ? 0 : index < station ? index + 1 : index)
            .toArray();
    return new PlacedNodes(
        roster.without(station + 1), nodes.pick(Field.inverse(fileOrder)), fileOrder);
  }

  /** Puts the station where the scenario says, or else at a given place. */
  static PlacedNodes of(
      Scenario scenario, Roster roster, Positions nodes, Point otherwise, double groundMetres) {
    SettingValue id = scenario.get(Settings.BASE_ID).orElse(null);
    return id == null
        ? around(
            scenario
                .find(Settings.BASE)
                .map(xyz -> new Point(xyz[0], xyz[1], xyz.length > 2 ? xyz[2] : groundMetres))
                .orElse(otherwise),
            roster,
            nodes)
        : promoting(Deployment.number(id, roster, "node") - 1, roster, nodes);
  }

  /** A generated field. */
  Deployment deploy(Field field) {
    return new Deployment(roster, field, List.of(), fileOrder, CoordinateSystem.METRES, null);
  }

  /** A field from files. */
  Deployment deploy(Field field, Site site, List<String> notes) {
    Site.Degrees degrees = site.degrees();
    Positions given = site.positions();
    var drawn = new BitSet();
    for (int index = 0; index < fileOrder.length; index++) {
      drawn.set(fileOrder[index], given == null || Double.isNaN(given.x()[index]));
    }
    var coordinates =
        degrees == null
            ? new CoordinateSystem(drawn, new double[0], new double[0])
            : new CoordinateSystem(
                drawn, byNumber(degrees.latitudes()), byNumber(degrees.longitudes()));
    Mobility.Course course = site.course();
    Mobility motion =
        course == null ? null : course.renumbered(index -> field.nodeOf()[fileOrder[index]]);
    Field powered = field.withMains(site.mains().stream().map(index -> fileOrder[index]));
    return new Deployment(roster, powered, List.copyOf(notes), fileOrder, coordinates, motion);
  }

  /** The motes of a site by roster number. A station that was added has the longest range. */
  NodeRadioTraits motes(Site site) {
    double[] ranges = site.motes().rangesMetres();
    if (ranges.length > 0) {
      ranges = byNumber(ranges);
      ranges[0] =
          fileOrder.length == ranges.length ? ranges[0] : Arrays.stream(ranges).max().orElseThrow();
    }
    var endDevices = new BitSet();
    site.motes().endDevices().stream().forEach(index -> endDevices.set(fileOrder[index]));
    return new NodeRadioTraits(ranges, endDevices);
  }

  private double[] byNumber(double[] inFileOrder) {
    double[] values = new double[positions.size()];
    for (int index = 0; index < fileOrder.length; index++) {
      values[fileOrder[index]] = inFileOrder[index];
    }
    return values;
  }
}
