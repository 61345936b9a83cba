package org.rollcall.output.inspect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
 * @param degree usable links of a sensor
 * @param depth hops from the station, over the sensors that it can reach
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
        Spread.of(IntStream.range(1, links.nodes()).map(links::degree)),
        Spread.of(Arrays.stream(hops).filter(count -> count > 0)),
        deployment.ids(IntStream.range(1, links.nodes()).filter(node -> hops[node] < 0)),
        weakPoints(deployment),
        deployment.roster().names(deployment.roster().ids().stream()));
  }

  private static List<WeakPoint> weakPoints(Deployment deployment) {
    int[] cutOff = CutVertices.cutOffBy(deployment.field().links());
    int[] nodeOf = deployment.field().nodeOf();
    return IntStream.range(1, nodeOf.length)
        .filter(number -> cutOff[nodeOf[number]] > 0)
        .mapToObj(number -> new WeakPoint(deployment.roster().id(number), cutOff[nodeOf[number]]))
        .sorted(Comparator.comparingInt(WeakPoint::cutsOff).reversed())
        .toList();
  }
}
