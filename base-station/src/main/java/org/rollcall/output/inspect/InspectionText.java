package org.rollcall.output.inspect;

import java.util.List;
import org.rollcall.output.report.TextReport;
import org.rollcall.wording.Figures;

/** An inspection as a few lines for a terminal. */
public final class InspectionText {
  private static final int MAX_WEAK_POINTS = 10;

  private final StringBuilder text = new StringBuilder();

  private InspectionText() {}

  public static String of(Inspection inspection) {
    var page = new InspectionText();
    if (!inspection.notes().isEmpty()) {
      inspection.notes().forEach(note -> page.text.append(Figures.printable(note) + "\n"));
      page.text.append("\n");
    }
    page.field(inspection);
    page.weaknesses(inspection);
    return page.text.toString();
  }

  private void field(Inspection inspection) {
    Double range = inspection.rangeMetres();
    row(
        "Field",
        Figures.count(inspection.sensors(), "sensor")
            + ", "
            + Figures.count(inspection.links(), "usable link")
            + (range == null ? "" : ", range " + Figures.brief(range) + " m"));
    row(
        "Station",
        Figures.count(inspection.stationDegree(), "neighbour")
            + (range == null ? "" : ", at " + Figures.point(inspection.station())));
    row("Degree", spread(inspection.degree(), ""));
    row(
        "Depth",
        inspection.stationDegree() == 0
            ? "no sensor is reached"
            : spread(inspection.depth(), " hops"));
  }

  private void weaknesses(Inspection inspection) {
    List<String> unreachable = Figures.named(inspection.unreachable(), inspection.names());
    List<Inspection.WeakPoint> weakPoints = inspection.weakPoints();
    row(
        "Unreachable",
        unreachable.isEmpty() ? "none" : Figures.ids(unreachable, Figures.IDS_IN_A_REPORT));
    row(
        "Weak points",
        weakPoints.isEmpty()
            ? "none: no single death cuts off another sensor"
            : Figures.count(weakPoints.size(), "sensor") + " whose death would cut others off");
    for (var weak : weakPoints.subList(0, Math.min(MAX_WEAK_POINTS, weakPoints.size()))) {
      row(
          "",
          Figures.printable(Figures.named(weak.id(), inspection.names()))
              + " cuts off "
              + Figures.count(weak.cutsOff(), "sensor"));
    }
    if (unreachable.size() > Figures.IDS_IN_A_REPORT || weakPoints.size() > MAX_WEAK_POINTS) {
      text.append("\n--json lists every ID.\n");
    }
  }

  private static String spread(Inspection.Spread spread, String unit) {
    return spread.min() + " to " + spread.max() + unit + ", mean " + Figures.brief(spread.mean());
  }

  private void row(String label, String value) {
    TextReport.row(text, label, value);
  }
}
