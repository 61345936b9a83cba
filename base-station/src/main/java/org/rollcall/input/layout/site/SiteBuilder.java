package org.rollcall.input.layout.site;

import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Positions;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.text.FileLine;

/**
 * Makes a site of a draft: settles whether positions or links count, and puts the nodes in order.
 */
public final class SiteBuilder {
  private SiteBuilder() {}

  /** {@code measured} is whether the draft's links are to be used. */
  public static Site site(SiteDraft draft, boolean measured) {
    var nodes = draft.nodes;
    var notes = draft.notes;
    checkPositions(draft, measured);
    var degrees =
        draft.inDegrees && nodes.anyPlaced() ? GeoProjection.toMetres(draft, measured) : null;
    var links = measured ? draft.links.merge(draft) : null;
    var ids = nodes.ids();
    Positions positions = null;
    if (nodes.anyPlaced()) {
      positions = new Positions(nodes.axis(0), nodes.axis(1), nodes.axis(2));
      draft.note(
          "nodes with no position, drawn beside their neighbours",
          nodes.unplaced().mapToObj(ids::get).toList());
    } else {
      ids = nodes.sort(Objects.requireNonNull(links));
      notes.add(
          "no layout: the roster is the %s nodes named, and the map is a drawing of their links"
              .formatted(ids.size()));
    }
    var endDevices = new BitSet();
    var mains = new BitSet();
    for (int node = 0; node < ids.size(); node++) {
      endDevices.set(node, draft.endDevices.contains(ids.get(node)));
      mains.set(node, draft.mains.contains(ids.get(node)));
    }
    draft.note("end devices, which never relay", endDevices.cardinality());
    draft.note("devices on the mains, which have no battery to run out", mains.cardinality());
    return new Site(
        ids,
        draft.names,
        positions,
        degrees,
        draft.disk,
        links,
        new NodeRadioTraits(measured ? new double[0] : draft.rangesMetres, endDevices),
        mains,
        draft.station,
        draft.added,
        draft.gateways,
        measured ? null : draft.course,
        notes);
  }

  private static void checkPositions(SiteDraft draft, boolean measured) {
    var nodes = draft.nodes;
    int unplaced = nodes.unplaced().findFirst().orElse(-1);
    if (!measured && unplaced >= 0) {
      throw nodes.problem(
          unplaced,
          "%s has no position; --skip-unplaced leaves out the rows with no position",
          FileLine.quote(nodes.ids().get(unplaced)));
    }
    if (!nodes.allInOnePlace()
        || draft.reading.firstRules()
        || draft.hints.choosesAny(ColumnMeaning.X, ColumnMeaning.LAT)) {
      return;
    }
    if (measured) {
      IntStream.range(0, nodes.size()).forEach(nodes::unplace);
    } else if (draft.disk == null) {
      throw nodes.problem(
          0,
          "every node is at the same position, so the positions are missing; fill them in, give --links,"
              + " or confirm a table's columns, as in --columns x=2,y=3");
    }
    draft.notes.add("every node is at the same position");
  }
}
