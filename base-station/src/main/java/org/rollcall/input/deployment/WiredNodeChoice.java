package org.rollcall.input.deployment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Point;
import org.rollcall.field.Positions;
import org.rollcall.input.layout.site.PlannedRole;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.roster.Roster;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;

/** Settles which radios are wired, from the settings and from what a file marks. */
final class WiredNodeChoice {
  private final Scenario scenario;
  private final Roster all;
  private final Positions nodes;
  private final @Nullable Site site;
  private final double groundMetres;
  private final List<WiredNode> gateways = new ArrayList<>();

  /** The site is null for a generated field. A place with no height is on the ground. */
  WiredNodeChoice(
      Scenario scenario, Roster all, Positions nodes, @Nullable Site site, double groundMetres) {
    this.scenario = scenario;
    this.all = all;
    this.nodes = nodes;
    this.site = site;
    this.groundMetres = groundMetres;
    for (SettingValue ids : scenario.all(Settings.GATEWAY_ID)) {
      Deployment.parts(ids, id -> all.number(id).isPresent())
          .forEach(id -> addGiven(Deployment.number(id, all, "node") - 1));
    }
    if (scenario.value(Settings.GATEWAYS_FROM_MAP)) {
      int[] marked = indexes(id -> site != null && site.gateways().contains(id));
      if (marked.length == 0) {
        scenario.refuse(
            Settings.GATEWAYS_FROM_MAP,
            "no node is marked as a gateway or a border router; name them with --gateway-id");
      }
      Arrays.stream(marked).forEach(this::addGiven);
    }
    List<SettingValue> places = scenario.all(Settings.GATEWAY);
    List<String> ids =
        Deployment.freeIds("gateway", places.size(), id -> all.number(id).isPresent());
    for (int turn = 0; turn < places.size(); turn++) {
      gateways.add(new WiredNode(ids.get(turn), -1, point(places.get(turn).place())));
    }
    Arrays.stream(planned(PlannedRole.ADDED_GATEWAY)).forEach(this::addGiven);
    Arrays.stream(planned(PlannedRole.ADDED_STATION))
        .filter(index -> scenario.has(Settings.BASE_ID))
        .forEach(this::addGiven);
  }

  /** The station that the settings or a plan ask for, if they do. */
  Optional<WiredNode> statedStation() {
    Optional<Point> place = scenario.find(Settings.BASE).map(this::point);
    return scenario
        .get(Settings.BASE_ID)
        .map(id -> given(Deployment.number(id, all, "node") - 1))
        .or(
            () ->
                Arrays.stream(planned(PlannedRole.ADDED_STATION))
                    .mapToObj(
                        index ->
                            new WiredNode(all.id(index + 1), index, place.orElse(nodes.at(index))))
                    .findFirst())
        .or(() -> place.map(this::stationAt));
  }

  /** The gateway that stands in for a station whose place is not given. */
  Optional<WiredNode> firstGateway(List<String> notes) {
    Optional<WiredNode> first = gateways.stream().findFirst();
    first.ifPresent(
        one ->
            notes.add(
                "No --base given; the first gateway, %s, is the station's own radio"
                    .formatted(one.id())));
    return first;
  }

  WiredNode stationAt(Point place) {
    String id =
        all.number("station").isEmpty()
            ? "station"
            : Deployment.freeIds("station", 1, other -> all.number(other).isPresent()).get(0);
    return new WiredNode(id, -1, place);
  }

  WiredNode given(int index) {
    return new WiredNode(all.id(index + 1), index, nodes.at(index));
  }

  /** Numbers all the nodes around this station. */
  PlacedNodes around(WiredNode station) {
    return PlacedNodes.of(
        Stream.concat(
                Stream.of(station), gateways.stream().filter(one -> !one.id().equals(station.id())))
            .toList(),
        all,
        nodes);
  }

  private void addGiven(int index) {
    if (gateways.stream().noneMatch(one -> one.index() == index)) {
      gateways.add(given(index));
    }
  }

  private int[] planned(PlannedRole role) {
    return site == null || site.added().isEmpty()
        ? new int[0]
        : indexes(id -> site != null && site.added().get(id) == role);
  }

  private int[] indexes(Predicate<String> test) {
    return IntStream.range(0, all.size()).filter(index -> test.test(all.id(index + 1))).toArray();
  }

  private Point point(double[] xyz) {
    return new Point(xyz[0], xyz[1], xyz.length > 2 ? xyz[2] : groundMetres);
  }
}
