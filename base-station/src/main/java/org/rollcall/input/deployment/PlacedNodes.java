package org.rollcall.input.deployment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Field;
import org.rollcall.field.Mobility;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Positions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.roster.CoordinateSystem;
import org.rollcall.input.roster.Roster;

/**
 * Nodes by number: the station at 0, then the roster, then the gateways.
 *
 * @param fileOrder for each node as it was given, its number
 * @param wiredIds the IDs of the station and of the gateways
 */
record PlacedNodes(Roster roster, Positions positions, int[] fileOrder, List<String> wiredIds) {
  /** Makes some of the nodes the station and the gateways, and adds those that are none of them. */
  static PlacedNodes of(List<WiredNode> wired, Roster all, Positions nodes) {
    var promoted = new BitSet();
    wired.stream().filter(WiredNode::isGiven).forEach(one -> promoted.set(one.index()));
    int sensors = nodes.size() - promoted.cardinality();
    if (sensors == 0) {
      throw new BadInputException(
          (nodes.size() == 1
                  ? "the only node is the station"
                  : "every node is the station or a gateway")
              + ", which leaves no sensor to diagnose");
    }
    Positions positions = Positions.blank(sensors + wired.size());
    int[] fileOrder = new int[nodes.size()];
    int number = 0;
    for (int index = promoted.nextClearBit(0);
        index < nodes.size();
        index = promoted.nextClearBit(index + 1)) {
      fileOrder[index] = ++number;
      positions.set(number, nodes.at(index));
    }
    for (int turn = 0; turn < wired.size(); turn++) {
      WiredNode one = wired.get(turn);
      number = turn == 0 ? Field.STATION : sensors + turn;
      positions.set(number, one.place());
      if (one.isGiven()) {
        fileOrder[one.index()] = number;
      }
    }
    return new PlacedNodes(
        promoted.isEmpty() ? all : all.without(index -> promoted.get(index - 1)),
        positions,
        fileOrder,
        wired.stream().map(WiredNode::id).toList());
  }

  int gateways() {
    return wiredIds.size() - 1;
  }

  /** A generated field. */
  Deployment deploy(Field field) {
    return new Deployment(
        roster, field, wiredIds, List.of(), fileOrder, CoordinateSystem.METRES, null, null);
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
                drawn, byNumber(degrees.latitudes(), 0), byNumber(degrees.longitudes(), 0));
    Mobility.Course course = site.course();
    Mobility motion =
        course == null ? null : course.renumbered(index -> field.nodeOf()[fileOrder[index]]);
    Field powered = field.withMains(site.mains().stream().map(index -> fileOrder[index]));
    return new Deployment(
        roster, powered, wiredIds, List.copyOf(notes), fileOrder, coordinates, motion, site);
  }

  /** The motes of a site by roster number. A wired radio that was added has the longest range. */
  NodeRadioTraits motes(Site site) {
    double[] ranges = site.motes().rangesMetres();
    if (ranges.length > 0) {
      ranges = byNumber(ranges, Arrays.stream(ranges).max().orElseThrow());
    }
    var endDevices = new BitSet();
    site.motes().endDevices().stream()
        .map(index -> fileOrder[index])
        .filter(number -> number <= roster.size())
        .forEach(endDevices::set);
    return new NodeRadioTraits(ranges, endDevices);
  }

  private double[] byNumber(double[] inFileOrder, double ofTheAdded) {
    double[] values = new double[positions.size()];
    Arrays.fill(values, ofTheAdded);
    for (int index = 0; index < fileOrder.length; index++) {
      values[fileOrder[index]] = inFileOrder[index];
    }
    return values;
  }
}
