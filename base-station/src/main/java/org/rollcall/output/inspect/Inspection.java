package org.rollcall.output.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.CutVertices;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;

/**
 * What {@code rollcall inspect} reports. Its components are the keys of the JSON.
 *
 * @param notes what was read and what was chosen, a line each
 * @param rangeMetres null where the links were measured
 * @param links the pairs of nodes, the station among them, that can use a link
 * @param gateways the station's own radio and then the gateways; null where there are none
 * @param degree usable links of a sensor
 * @param depth hops from the station or the nearest gateway, over the sensors that it can reach
 * @param unreachable sensors with no path to the station even when all are alive
 * @param weakPoints those that cut off the most come first, and equals stand in roster order
 * @param names what people call the sensors, by ID; null where the files give no names
 */
public record Inspection(
    int format,
    List<String> notes,
    int sensors,
    Point station,
    @Nullable Double rangeMetres,
    int links,
    int stationDegree,
    @Nullable List<Gateway> gateways,
    Spread degree,
    Spread depth,
    List<String> unreachable,
    List<WeakPoint> weakPoints,
    @Nullable Map<String, String> names) {
  private static final int FORMAT = 1;

  /** All 0 where there is nothing to measure. */
  public record Spread(int min, double mean, int max) {
    static Spread of(IntStream values) {
      var all = values.summaryStatistics();
      return all.getCount() == 0
          ? new Spread(0, 0, 0)
          : new Spread(all.getMin(), all.getAverage(), all.getMax());
    }
  }

  /** A sensor whose death alone leaves {@code cutsOff} others with no path to the station. */
  public record WeakPoint(String id, int cutsOff) {}

  /** A wired radio, whose death alone leaves {@code cutsOff} sensors with no path. */
  public record Gateway(String id, Point place, int neighbours, int cutsOff) {}

  public static Inspection of(Deployment deployment) {
    Field field = deployment.field();
    Links links = field.links();
    int[] hops = links.hops(node -> true);
    return new Inspection(
        FORMAT,
        deployment.notes(),
        field.sensors(),
        field.positions().at(Field.STATION),
        field.rangeMetres(),
        links.neighbour().length / 2,
        links.degree(Field.STATION),
        field.gateways() == 0 ? null : gateways(deployment, hops),
        Spread.of(IntStream.rangeClosed(1, links.sensors()).map(links::degree)),
        Spread.of(Arrays.stream(hops).filter(count -> count > 0)),
        deployment.ids(IntStream.range(1, links.nodes()).filter(node -> hops[node] < 0)),
        weakPoints(deployment),
        deployment
            .roster()
            .names(
                Stream.concat(
                    deployment.roster().ids().stream(),
                    deployment.wiredIds().stream()
                        .limit(field.gateways() == 0 ? 0 : Long.MAX_VALUE))));
  }

  private static List<Gateway> gateways(Deployment deployment, int[] hops) {
    Links links = deployment.field().links();
    List<Gateway> gateways = new ArrayList<>();
    for (int gateway : links.wiredNodes().toArray()) {
      int[] without = links.hops(node -> node != gateway);
      long lost =
          IntStream.range(0, hops.length)
              .filter(node -> hops[node] > 0 && without[node] < 0)
              .count();
      gateways.add(
          new Gateway(
              deployment.id(gateway),
              deployment.field().positions().at(gateway),
              links.degree(gateway),
              (int) lost));
    }
    return gateways;
  }

  private static List<WeakPoint> weakPoints(Deployment deployment) {
    int[] cutOff = new CutVertices(deployment.field().links()).cutOffBy();
    int[] nodeOf = deployment.field().nodeOf();
    return IntStream.range(1, nodeOf.length)
        .filter(number -> cutOff[nodeOf[number]] > 0)
        .mapToObj(number -> new WeakPoint(deployment.roster().id(number), cutOff[nodeOf[number]]))
        .sorted(Comparator.comparingInt(WeakPoint::cutsOff).reversed())
        .toList();
  }
}
