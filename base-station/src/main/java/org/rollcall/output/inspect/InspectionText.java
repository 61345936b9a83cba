package org.rollcall.output.inspect;

import static org.rollcall.output.report.TextReport.row;

import java.util.List;
import java.util.function.Function;
import org.rollcall.field.Point;
import org.rollcall.text.HumanReadable;

/** An inspection as a few lines for a terminal. */
public final class InspectionText {
  private static final int MAX_WEAK_POINTS = 10;

  private InspectionText() {}

  public static String of(Inspection inspection) {
    var text = new StringBuilder();
    inspection.notes().forEach(note -> text.append(HumanReadable.printable(note) + "\n"));
    text.append(inspection.notes().isEmpty() ? "" : "\n");
    field(text, inspection);
    weaknesses(text, inspection);
    return text.toString();
  }

  public static String size(Inspection inspection) {
    return HumanReadable.count(inspection.sensors(), "sensor")
        + ", "
        + HumanReadable.count(inspection.links(), "usable link");
  }

  private static void field(StringBuilder text, Inspection inspection) {
    Double metres = inspection.rangeMetres();
    String range = metres == null ? "" : ", range " + HumanReadable.rounded(metres) + " m";
    Function<Point, String> place =
        point -> metres == null ? "" : ", at " + HumanReadable.point(point);
    boolean alone = inspection.depth().max() == 0;
    row(text, "Field", size(inspection) + range);
    List<Inspection.Gateway> gateways = inspection.gateways();
    if (gateways == null) {
      row(
          text,
          "Station",
          HumanReadable.count(inspection.stationDegree(), "neighbour")
              + place.apply(inspection.station()));
    } else {
      for (int turn = 0; turn < gateways.size(); turn++) {
        Inspection.Gateway one = gateways.get(turn);
        row(
            text,
            turn == 0 ? "Gateways" : "",
            "%s: %s%s%s"
                .formatted(
                    HumanReadable.printable(HumanReadable.named(one.id(), inspection.names())),
                    HumanReadable.count(one.neighbours(), "neighbour"),
                    place.apply(one.place()),
                    one.cutsOff() == 0
                        ? ""
                        : "; its death cuts off " + HumanReadable.count(one.cutsOff(), "sensor")));
      }
    }
    row(text, "Degree", spread(inspection.degree(), ""));
    row(text, "Depth", alone ? "no sensor is reached" : spread(inspection.depth(), " hops"));
  }

  private static void weaknesses(StringBuilder text, Inspection inspection) {
    List<String> unreachable = HumanReadable.named(inspection.unreachable(), inspection.names());
    List<Inspection.WeakPoint> weakPoints = inspection.weakPoints();
    String ids = HumanReadable.ids(unreachable, HumanReadable.IDS_IN_A_REPORT);
    row(text, "Unreachable", unreachable.isEmpty() ? "none" : ids);
    row(
        text,
        "Weak points",
        weakPoints.isEmpty()
            ? inspection.gateways() == null
                ? "none: no single death cuts off another sensor"
                : "none: no sensor's death cuts off another"
            : HumanReadable.count(weakPoints.size(), "sensor")
                + " whose death would cut others off");
    for (var weak : weakPoints.subList(0, Math.min(MAX_WEAK_POINTS, weakPoints.size()))) {
      String name = HumanReadable.printable(HumanReadable.named(weak.id(), inspection.names()));
      row(text, "", name + " cuts off " + HumanReadable.count(weak.cutsOff(), "sensor"));
    }
    if (unreachable.size() > HumanReadable.IDS_IN_A_REPORT || weakPoints.size() > MAX_WEAK_POINTS) {
      text.append("\n--json lists every ID.\n");
    }
  }

  private static String spread(Inspection.Spread spread, String unit) {
    return spread.min()
        + " to "
        + spread.max()
        + unit
        + ", mean "
        + HumanReadable.rounded(spread.mean());
  }
}
