package org.rollcall.field;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the survey says of a field's links as a whole, by which a retry can be read as evidence of
 * loss. A retry on one of the few poorest links is no news, so sensors do not report it.
 *
 * @param typical the mean delivery of a sensor's best link
 * @param poorBelow the delivery below which a link is one of those few
 * @param poorSensors how many sensors have such a link: a tenth at most
 */
public record LinkQualitySummary(double typical, double poorBelow, int poorSensors) {
  public static LinkQualitySummary of(Links links) {
    Links.Delivery delivery = links.delivery();
    if (delivery == null) {
      return new LinkQualitySummary(1, 1, 0);
    }
    List<DoubleSummaryStatistics> sensors =
        IntStream.rangeClosed(1, links.sensors())
            .filter(node -> links.degree(node) > 0)
            .mapToObj(
                node ->
                    IntStream.range(links.start()[node], links.start()[node + 1])
                        .mapToDouble(link -> delivery.outward()[link])
                        .summaryStatistics())
            .toList();
    double[] worst =
        sensors.stream().mapToDouble(DoubleSummaryStatistics::getMin).sorted().toArray();
    double poorBelow = worst.length == 0 ? 1 : worst[worst.length / 10];
    return new LinkQualitySummary(
        sensors.stream().mapToDouble(DoubleSummaryStatistics::getMax).average().orElse(1),
        poorBelow,
        (int) Arrays.stream(worst).filter(rate -> rate < poorBelow).count());
  }
}
