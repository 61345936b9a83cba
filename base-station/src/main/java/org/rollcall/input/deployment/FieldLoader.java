package org.rollcall.input.deployment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.LogDistanceLinks;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.LinkTrace;
import org.rollcall.input.layout.FileFormat;
import org.rollcall.input.layout.SiteLoader;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.roster.Roster;
import org.rollcall.settings.PropagationModel;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.text.HumanReadable;

/** Makes a field from the user's files. */
final class FieldLoader {
  /** A field at the least range that connects it falls apart at its first death. */
  private static final double RANGE_MARGIN = 1.2;

  private static final double RANGE_STEP = 1.15;

  private FieldLoader() {}

  static Deployment read(Scenario scenario) {
    Optional<Double> range = scenario.find(Settings.RANGE);
    LogDistanceLinks pathLoss = PathLossAndNoiseLoader.pathLoss(scenario).orElse(null);
    var reading =
        new ReadOptions(
            ColumnHints.parse(scenario.get(Settings.COLUMNS).map(SettingValue::text).orElse(null)),
            scenario.value(Settings.SKIP_UNPLACED),
            range.isPresent() || pathLoss != null,
            scenario.value(Settings.FILE_RULES) == 1,
            scenario.find(Settings.CHANNEL).orElse(null),
            scenario.value(Settings.PLAY_LINKS));
    Path layoutFile = scenario.file(Settings.LAYOUT).orElse(null);
    Path linksFile = scenario.file(Settings.LINKS).orElse(null);
    var formats = scenario.get(Settings.FILE_FORMAT).map(FileFormat::named).orElse(List.of());
    Site site =
        new SiteLoader(reading, new HeapBudget())
            .withSheets(scenario.texts(Settings.SHEET))
            .read(layoutFile, linksFile, formats);
    HeapCheck.requireRoomForField(site.ids().size());
    Positions nodes = PositionsFromLinks.complete(site);
    Roster roster = Roster.of(site.ids(), site.names());
    List<String> notes = new ArrayList<>(site.notes());
    if (site.links() != null) {
      return measured(scenario, roster, nodes, site, notes);
    }

    // Beside degrees a height is above the sea, where 0 may be far underground.
    double groundMetres = site.degrees() == null ? 0 : nodes.bounds().low().z();
    if (site.degrees() != null && scenario.has(Settings.BASE)) {
      notes.add(
          "--base is in those metres, not in degrees; to place the station in degrees, add it to the file and give --base-id");
    }
    if (site.degrees() != null && scenario.has(Settings.GATEWAY)) {
      notes.add(
          "--gateway is in those metres, not in degrees; to place one in degrees, add it to the file and give --gateway-id");
    }
    var wired = new WiredNodeChoice(scenario, roster, nodes, site, groundMetres);
    Optional<WiredNode> station = wired.statedStation().or(() -> wired.firstGateway(notes));
    DiscLinks disk = site.disk();
    if (pathLoss != null) {
      if (disk != null) {
        notes.add("log-distance replaces the file's own radio");
      }
      PlacedNodes placement =
          wired.around(
              station.orElseGet(() -> wired.stationAt(centre(nodes, pathLoss.rangeMetres()))));
      return placement.deploy(
          Field.byPathLoss(
              placement.positions(), placement.gateways(), pathLoss, placement.motes(site)),
          site,
          notes);
    }
    DiscLinks given = disk == null ? range.map(DiscLinks::perfect).orElse(null) : disk;
    double reach = range.orElse(given == null ? Double.POSITIVE_INFINITY : given.rangeMetres());
    PlacedNodes placement =
        wired.around(station.orElseGet(() -> wired.stationAt(centre(nodes, reach))));
    if (given != null) {
      DiscLinks radio = given.with(scenario.value(Settings.MIN_LINK), placement.motes(site));
      Field field =
          Field.byRange(
              placement.positions(),
              placement.gateways(),
              range.map(radio::withRange).orElse(radio));
      if (radio.lossy() && field.links().neighbour().length == 0) {
        notes.add(
            "no link delivers enough of its frames, so every sensor is silent; lower --min-link, or raise --range");
      }
      return placement.deploy(field, site, notes);
    }
    Field field = connect(placement.positions(), placement.gateways());
    String chosen = HumanReadable.rounded(Objects.requireNonNull(field.radio()).rangeMetres());
    notes.add("No --range given; chose " + chosen + " m, which connects the field");
    return placement.deploy(field, site, notes);
  }

  private static Deployment measured(
      Scenario scenario, Roster roster, Positions nodes, Site site, List<String> notes) {
    Site.Measured links = Objects.requireNonNull(site.links());
    scenario.refuse(
        Settings.BASE, "measured links say nothing of a new place; name a node with --base-id");
    scenario.refuse(
        Settings.GATEWAY,
        "measured links say nothing of a new place; name a node with --gateway-id");
    scenario.refuse(
        Settings.RANGE,
        "measured links take the place of a range; choose among them with --min-link");
    if (scenario.value(Settings.PROPAGATION) != PropagationModel.DISC) {
      scenario.refuse(
          Settings.PROPAGATION, "measured links take the place of a model; leave out one of them");
    }
    var wired = new WiredNodeChoice(scenario, roster, nodes, site, 0);
    WiredNode station = wired.statedStation().orElse(null);
    if (station == null && site.station() != null) {
      notes.add("the coordinator, " + site.station() + ", is the station");
      station = wired.given(site.ids().indexOf(site.station()));
    }
    station = station == null ? wired.firstGateway(notes).orElse(null) : station;
    if (station == null) {
      station = wired.given(bestConnected(nodes.size(), links, scenario.value(Settings.MIN_LINK)));
      notes.add(
          "No --base-id given; node %s, which has the most links, is the station"
              .formatted(station.id()));
    }
    PlacedNodes placement = wired.around(station);
    int[] number = placement.fileOrder();
    int[] from = Arrays.stream(links.from()).map(index -> number[index]).toArray();
    int[] to = Arrays.stream(links.to()).map(index -> number[index]).toArray();
    Field field =
        Field.byLinks(
            placement.positions(),
            placement.gateways(),
            from,
            to,
            links.delivery(),
            scenario.value(Settings.MIN_LINK));
    Field whole = field.with(placement.motes(site));
    if (links.histories().isEmpty()) {
      return placement.deploy(whole, site, notes);
    }
    var trace =
        new LinkTrace(
            Arrays.stream(from).map(sender -> field.nodeOf()[sender]).toArray(),
            Arrays.stream(to).map(receiver -> field.nodeOf()[receiver]).toArray(),
            links.histories(),
            scenario.value(Settings.START));
    String length = HumanReadable.time(trace.lengthMicros() / FrameTiming.MICROS_PER_SECOND);
    if (trace.startMicros() >= trace.lengthMicros()) {
      throw scenario
          .get(Settings.START)
          .orElseThrow()
          .expected("a time within the trace, which lasts " + length);
    }
    notes.add(
        "the links are played through the trace's " + length + "; the survey is their average");
    return placement.deploy(whole.playing(trace), site, notes);
  }

  private static int bestConnected(int nodes, Site.Measured rows, double minDelivery) {
    Links links =
        Links.usable(
            AudibleLinks.of(nodes, rows.from(), rows.to(), rows.delivery()),
            minDelivery,
            new BitSet());
    return IntStream.range(0, links.nodes())
        .reduce((best, node) -> links.degree(node) > links.degree(best) ? node : best)
        .orElseThrow();
  }

  /** The middle of the field or, if that is out of everyone's range, the sensor nearest to it. */
  private static Point centre(Positions nodes, double rangeMetres) {
    Point middle = nodes.bounds().centre();
    int nearest = nodes.nearest(middle, 0);
    return nodes.distanceSquared(nearest, middle) <= rangeMetres * rangeMetres
        ? middle
        : nodes.at(nearest);
  }

  /** Widens the range until all can be reached, then adds a margin and rounds up. */
  private static Field connect(Positions positions, int gateways) {
    Positions.Box box = positions.bounds();
    double evenSpacing =
        Math.max(
            Math.sqrt(box.width() * box.depth() / positions.size()),
            (box.width() + box.depth() + box.height()) / positions.size());
    double range = Math.max(1e-3, evenSpacing / 2);
    Field field = Field.byRange(positions, gateways, DiscLinks.perfect(range));
    while (field.links().unreachable().length > 0) {
      range *= RANGE_STEP;
      field = field.with(DiscLinks.perfect(range));
    }
    var rounded =
        BigDecimal.valueOf(range * RANGE_MARGIN).round(new MathContext(2, RoundingMode.UP));
    return field.with(DiscLinks.perfect(rounded.doubleValue()));
  }
}
