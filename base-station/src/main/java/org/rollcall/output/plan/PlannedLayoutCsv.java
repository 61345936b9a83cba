package org.rollcall.output.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.PlannedRole;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.roster.CoordinateSystem;
import org.rollcall.output.table.TableWriter;
import org.rollcall.plan.FieldPlan;
import org.rollcall.plan.PlanReport;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/**
 * The old layout's rows and then the new ones. The options that named the station and the gateways
 * go on naming them, so only a station that nothing named gets a row.
 */
public final class PlannedLayoutCsv {
  private record Row(
      String id, Point place, double longitude, double latitude, boolean mains, PlannedRole role) {}

  private PlannedLayoutCsv() {}

  public static String of(FieldPlan plan) {
    Deployment layout = plan.before();
    List<Row> rows = new ArrayList<>();
    IntStream.range(0, layout.fileOrder().length).forEach(index -> rows.add(oldRow(layout, index)));
    GeoProjection projection = layout.projection();
    if (stationWasChosen(plan)) {
      Point place = layout.field().positions().at(Field.STATION);
      double[] degrees = projection == null ? new double[2] : projection.toDegrees(place);
      rows.add(
          new Row(
              layout.id(Field.STATION),
              place,
              degrees[0],
              degrees[1],
              false,
              PlannedRole.ADDED_STATION));
    }
    plan.report().gateways().forEach(one -> rows.add(newRow(one, PlannedRole.ADDED_GATEWAY)));
    plan.report().relays().forEach(one -> rows.add(newRow(one, PlannedRole.ADDED_RELAY)));

    Map<String, Function<Row, String>> columns = new LinkedHashMap<>();
    columns.put("id", Row::id);
    if (projection == null) {
      columns.put("x", row -> TableWriter.plain(row.place().x()));
      columns.put("y", row -> TableWriter.plain(row.place().y()));
    } else {
      columns.put("latitude", row -> TableWriter.plain(row.latitude()));
      columns.put("longitude", row -> TableWriter.plain(row.longitude()));
    }
    if (rows.stream().anyMatch(row -> row.place().z() != 0)) {
      columns.put("z", row -> TableWriter.plain(row.place().z()));
    }
    if (rows.stream().anyMatch(row -> !layout.roster().name(row.id()).isEmpty())) {
      columns.put("name", row -> layout.roster().name(row.id()));
    }
    if (rows.stream().anyMatch(Row::mains)) {
      columns.put("power", row -> row.mains() ? "mains" : "battery");
    }
    columns.put(PlannedRole.COLUMN, row -> row.role().word());
    return TableWriter.csv(
        Stream.concat(
            Stream.of(List.copyOf(columns.keySet())),
            rows.stream()
                .map(
                    row ->
                        TableWriter.inert(
                            columns.values().stream().map(cell -> cell.apply(row)).toList()))));
  }

  /** The options that read the new layout as the plan meant it. */
  public static String options(FieldPlan plan, Path file) {
    Scenario scenario = plan.scenario();
    List<String> words = new ArrayList<>(List.of("--layout", file.toString()));
    DiscLinks disc = plan.before().field().radio();
    if (disc != null) {
      // A table cannot hold a simulator's own radio, but this range gives the same links.
      words.addAll(
          List.of(
              "--range",
              TableWriter.plain(disc.lossy() ? plan.report().reachMetres() : disc.rangeMetres())));
    }
    Set<Setting<?>> kept =
        Set.of(
            Settings.BASE,
            Settings.BASE_ID,
            Settings.GATEWAY,
            Settings.GATEWAY_ID,
            Settings.GATEWAYS_FROM_MAP);
    Set<Setting<?>> ofPathLoss = Set.of(Settings.RANGE, Settings.MIN_LINK, Settings.SEED);
    for (Setting<?> setting : scenario.settings()) {
      if (kept.contains(setting)
          || (disc == null
              && (ofPathLoss.contains(setting) || setting.topic() == Setting.Topic.AIR))) {
        scenario
            .texts(setting)
            .forEach(
                text ->
                    words.addAll(
                        setting.isSwitch()
                            ? List.of("--" + setting.key() + "=" + text)
                            : List.of("--" + setting.key(), text)));
      }
    }
    return words.stream()
        .map(word -> word.matches("[\\w.,:/=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** A place that was chosen for the old layout would be chosen otherwise for the new. */
  private static boolean stationWasChosen(FieldPlan plan) {
    Deployment layout = plan.before();
    return !plan.scenario().has(Settings.BASE)
        && Arrays.stream(layout.fileOrder()).noneMatch(number -> number == Field.STATION)
        && (layout.site() == null || !plan.scenario().has(Settings.GATEWAY));
  }

  private static Row oldRow(Deployment layout, int index) {
    int number = layout.fileOrder()[index];
    int node = layout.field().nodeOf()[number];
    String id = layout.id(node);
    Site site = layout.site();
    PlannedRole role =
        layout.field().links().relays(node) ? PlannedRole.SENSOR : PlannedRole.END_DEVICE;
    if (site != null) {
      role =
          site.added().getOrDefault(id, site.gateways().contains(id) ? PlannedRole.GATEWAY : role);
    }
    CoordinateSystem given = layout.coordinates();
    return new Row(
        id,
        layout.field().positions().at(node),
        given.inDegrees() ? given.longitudes()[number] : 0,
        given.inDegrees() ? given.latitudes()[number] : 0,
        layout.field().mains().get(node),
        role);
  }

  private static Row newRow(PlanReport.Proposal one, PlannedRole role) {
    return new Row(
        one.id(),
        new Point(one.x(), one.y(), one.z()),
        Objects.requireNonNullElse(one.longitude(), 0.0),
        Objects.requireNonNullElse(one.latitude(), 0.0),
        false,
        role);
  }
}
