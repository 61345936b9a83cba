package org.rollcall.output.inspect;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.field.Links;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.report.HtmlReport;
import org.rollcall.output.report.SvgMap;
import org.rollcall.wording.Figures;

/** An inspection as one page with a map. It has no script and fetches nothing. */
public final class InspectionPage {
  private static final int MAX_ROWS = 500;
  private static final int MAX_LINKS = 40_000;
  private static final int MAX_LABELS = 120;

  /** Up to this many sensors get large marks. */
  private static final int FEW = 400;

  private InspectionPage() {}

  public static String of(Inspection inspection, Deployment deployment) {
    List<String> unreachable = Figures.named(inspection.unreachable(), inspection.names());
    var notes =
        inspection.notes().stream()
            .map(note -> "<li>" + HtmlReport.escape(note) + "\n")
            .collect(Collectors.joining());
    return HtmlReport.page(
        "/org/rollcall/output/inspect/inspection.html",
        Map.of(
            "headline",
                Figures.count(inspection.sensors(), "sensor")
                    + ", "
                    + Figures.count(inspection.links(), "usable link"),
            "caption", caption(inspection, deployment.coordinates().drawn().cardinality()),
            "figures", figures(inspection),
            "map",
                Stream.of(SvgMap.Size.values())
                    .map(size -> map(inspection, deployment, size))
                    .collect(Collectors.joining()),
            "unreachable",
                unreachable.isEmpty()
                    ? "None."
                    : HtmlReport.escape(Figures.ids(unreachable, MAX_ROWS)),
            "weak", weakPoints(inspection),
            "notes", notes.isEmpty() ? "" : "<h2>What was read</h2>\n<ul>\n" + notes + "</ul>"));
  }

  /** Whether a file is such a page, which can always be made again. */
  public static boolean isOne(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(512), StandardCharsets.ISO_8859_1)
          .contains("content=\"Rollcall inspection\"");
    }
  }

  private static String caption(Inspection inspection, int drawn) {
    Double range = inspection.rangeMetres();
    return "The field with every sensor alive, "
        + (range == null ? "on measured links." : "at a range of " + Figures.brief(range) + " m.")
        + (drawn > inspection.sensors()
            ? " The files give no positions, so the map is a drawing of the links."
            : "")
        + (drawn == 0 || drawn > inspection.sensors()
            ? ""
            : " Nodes with no position (" + drawn + ") are drawn beside their neighbours.")
        + (inspection.links() > MAX_LINKS ? " The links are too many to draw." : "");
  }

  private static String figures(Inspection inspection) {
    return HtmlReport.figure(
            "Unreachable",
            Integer.toString(inspection.unreachable().size()),
            "have no path to the station")
        + HtmlReport.figure(
            "Weak points", Integer.toString(inspection.weakPoints().size()), "would cut others off")
        + HtmlReport.figure(
            "Neighbours",
            Figures.brief(inspection.degree().mean()),
            "on average, " + inspection.stationDegree() + " at the station")
        + HtmlReport.figure(
            "Depth",
            Figures.count(inspection.depth().max(), "hop"),
            Figures.brief(inspection.depth().mean()) + " on average");
  }

  private static String map(Inspection inspection, Deployment deployment, SvgMap.Size size) {
    Links links = deployment.field().links();
    var map = new SvgMap(deployment.roster(), deployment.field(), size);
    map.open();
    if (inspection.links() <= MAX_LINKS) {
      map.links("good", link -> worse(links, link) >= 0.9f);
      map.links("fair", link -> worse(links, link) < 0.9f && worse(links, link) >= 0.7f);
      map.links("poor", link -> worse(links, link) < 0.7f);
    }
    boolean few = inspection.sensors() <= (size == SvgMap.Size.WIDE ? FEW : FEW / 4);
    BitSet unreachable = map.nodes(inspection.unreachable());
    BitSet weak =
        map.nodes(inspection.weakPoints().stream().map(Inspection.WeakPoint::id).toList());
    var relays = new BitSet();
    var ends = new BitSet();
    IntStream.range(1, links.nodes())
        .filter(node -> !unreachable.get(node))
        .forEach(node -> (links.relays(node) ? relays : ends).set(node));
    map.marks("answered", relays, "h0", few ? 1 : 4);
    map.marks("end", ends, few ? "m-4-4h8v8h-8z" : "m-2-2h4v4h-4z", few ? 1 : 4);
    map.marks(
        "weak",
        weak,
        few ? "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0" : "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
        4);
    map.marks("dead", unreachable, few ? "m-6-6l12 12m0-12l-12 12" : "m-3-3l6 6m0-6l-6 6", 4);
    map.station();
    IntStream.concat(unreachable.stream(), weak.stream())
        .limit(few ? MAX_LABELS : 0)
        .forEach(node -> map.label("silent", node));
    if (few && inspection.sensors() <= MAX_LABELS) {
      IntStream.concat(relays.stream(), ends.stream()).forEach(node -> map.label("", node));
    }
    // A drawing of the links has no scale.
    return map.close(deployment.coordinates().drawn().cardinality() < links.nodes());
  }

  private static float worse(Links links, int link) {
    Links.Delivery delivery = links.delivery();
    return delivery == null ? 1 : Math.min(delivery.outward()[link], delivery.inward()[link]);
  }

  private static String weakPoints(Inspection inspection) {
    if (inspection.weakPoints().isEmpty()) {
      return "<p>None: no single death cuts off another sensor.</p>";
    }
    int more = inspection.weakPoints().size() - MAX_ROWS;
    return inspection.weakPoints().stream()
            .limit(MAX_ROWS)
            .map(
                weak ->
                    "<tr><td>"
                        + HtmlReport.escape(Figures.named(weak.id(), inspection.names()))
                        + "<td>"
                        + weak.cutsOff()
                        + "\n")
            .collect(
                Collectors.joining("", "<table><tr><th>Sensor<th>Its death cuts off\n", "</table>"))
        + (more > 0 ? "<p>--json lists these and " + more + " more.</p>" : "");
  }
}
