package org.rollcall.output.timeline;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.field.Point;

/**
 * The part of a run that a timeline is to show.
 *
 * @param area null for the whole field
 * @param maxFrames past so many the page ends, so that a browser can still hold it
 */
public record TimelineScope(long fromMicros, long toMicros, @Nullable Area area, int maxFrames) {

  public static final int MAX_FRAMES = 200_000;
  public static final int MAX_NODES = 10_000;

  /** A frame makes about three entries for each neighbour, so a dense field reaches this first. */
  static final long MAX_ENTRIES = 10_000_000;

  /** The nodes that get a strip: by hops from the station, and then in the roster's order. */
  public int[] nodes(Field field) {
    Point middle =
        area == null ? field.positions().at(Field.STATION) : new Point(area.x(), area.y(), 0);
    int[] hops = field.links().hops(node -> true);
    return IntStream.range(0, hops.length)
        .filter(node -> area == null || area.contains(field.positions(), node))
        .boxed()
        .sorted(Comparator.comparingDouble(node -> field.positions().distanceSquared(node, middle)))
        .limit(MAX_NODES)
        .sorted(
            Comparator.<Integer>comparingInt(
                    node -> hops[node] < 0 ? Integer.MAX_VALUE : hops[node])
                .thenComparingInt(node -> field.numberAt()[node]))
        .mapToInt(node -> node)
        .toArray();
  }
}
