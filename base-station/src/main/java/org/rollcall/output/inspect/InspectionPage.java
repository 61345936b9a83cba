package org.rollcall.output.inspect;

import static org.rollcall.output.report.HtmlReport.escape;
import static org.rollcall.output.report.HtmlReport.figure;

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
import org.rollcall.field.Links;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.report.HtmlReport;
import org.rollcall.output.report.SvgMap;
import org.rollcall.text.HumanReadable;

/** An inspection as one page with a map. It has no script and fetches nothing. */
public final class InspectionPage {
  private static final int MAX_ROWS = 500;
  private static final int MAX_LINKS = 40_000;
  private static final int MAX_LABELS = 120;

  /** Up to this many sensors get large marks. */
  private static final int FEW = 400;

  private InspectionPage() {}

  public static String of(Inspection inspection, Deployment deployment) {
    List<String> unreachable = HumanReadable.named(inspection.unreachable(), inspection.names());
    var notes =
        inspection.notes().stream()
            .map(note -> "<li>" + escape(note) + "\n")
            .collect(Collectors.joining());
    String map =
        SvgMap.inBothSizes(
            deployment.roster(), deployment.field(), blank -> draw(blank, inspection, deployment));
    return HtmlReport.page(
        "/org/rollcall/output/inspect/inspection.html",
        Map.of(
            "headline", InspectionText.size(inspection),
            "caption", caption(inspection, deployment.coordinates().drawn().cardinality()),
            "figures", figures(inspection),
            "map", map,
            "unreachable",
                unreachable.isEmpty() ? "None." : escape(HumanReadable.ids(unreachable, MAX_ROWS)),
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
        + (range == null
            ? "on measured links."
            : "at a range of " + HumanReadable.rounded(range) + " m.")
        + (drawn > inspection.sensors()
            ? " The files give no positions, so the map is a drawing of the links."
            : "")
        + (drawn == 0 || drawn > inspection.sensors()
            ? ""
            : " Nodes with no position (" + drawn + ") are drawn beside their neighbours.")
        + (inspection.links() > MAX_LINKS ? " The links are too many to draw." : "");
  }

  private static String figures(Inspection inspection) {
    String unreachable = Integer.toString(inspection.unreachable().size());
    String weak = Integer.toString(inspection.weakPoints().size());
    String degree = HumanReadable.rounded(inspection.degree().mean());
    String depth = HumanReadable.count(inspection.depth().max(), "hop");
    return figure("Unreachable", unreachable, "have no path to the station")
        + figure("Weak points", weak, "would cut others off")
        + figure(
            "Neighbours", degree, "on average, " + inspection.stationDegree() + " at the station")
        + figure("Depth", depth, HumanReadable.rounded(inspection.depth().mean()) + " on average");
  }

  private static void draw(SvgMap map, Inspection inspection, Deployment deployment) {
    Links links = deployment.field().links();
    if (inspection.links() <= MAX_LINKS) {
      map.links("good", link -> worse(links, link) >= 0.9f);
      map.links("fair", link -> worse(links, link) < 0.9f && worse(links, link) >= 0.7f);
      map.links("poor", link -> worse(links, link) < 0.7f);
    }
    boolean few = inspection.sensors() <= (map.isWide() ? FEW : FEW / 4);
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
    String ring = few ? "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0" : "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
    map.marks("weak", weak, ring, 4);
    map.marks("dead", unreachable, SvgMap.cross(few ? 6 : 3), 4);
    map.station();
    IntStream.concat(unreachable.stream(), weak.stream())
        .limit(few ? MAX_LABELS : 0)
        .forEach(node -> map.label("silent", node));
    if (few && inspection.sensors() <= MAX_LABELS) {
      IntStream.concat(relays.stream(), ends.stream()).forEach(node -> map.label("", node));
    }
    // A drawing of the links has no scale.
    if (deployment.coordinates().drawn().cardinality() < links.nodes()) {
      map.scaleBar();
    }
  }

  private static float worse(Links links, int link) {
    Links.Delivery delivery = links.delivery();
    return delivery == null ? 1 : Math.min(delivery.outward()[link], delivery.inward()[link]);
  }

  private static String weakPoints(Inspection inspection) {
    if (inspection.weakPoints().isEmpty()) {
      return "<p>None: no single death cuts off another sensor.</p>";
    }
    var html = new StringBuilder("<table><tr><th>Sensor<th>Its death cuts off\n");
    for (var weak : inspection.weakPoints().stream().limit(MAX_ROWS).toList()) {
      String name = escape(HumanReadable.named(weak.id(), inspection.names()));
      html.append("<tr><td>" + name + "<td>" + weak.cutsOff() + "\n");
    }
    int more = inspection.weakPoints().size() - MAX_ROWS;
    return html + "</table>" + (more > 0 ? "<p>--json lists these and " + more + " more.</p>" : "");
  }
}
