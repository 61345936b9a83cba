package org.rollcall.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutVerticesTest {
  @Test
  void agreesWithKillingEachSensorInTurn() {
    var random = new SplittableRandom(6);
    for (int trial = 0; trial < 300; trial++) {
      int nodes = 2 + random.nextInt(40);
      double side = Math.sqrt(nodes) * random.nextDouble(0.4, 1);
      Links plain =
          link(random.doubles(nodes, 0, side).toArray(), random.doubles(nodes, 0, side).toArray());
      var endDevices = new BitSet();
      int gateways = Math.min(trial % 4, nodes - 2);
      random.ints(trial % 3 * nodes / 4, 1, nodes - gateways).forEach(endDevices::set);
      var links = new Links(plain.start(), plain.neighbour(), null, endDevices, gateways);
      int[] healthy = links.hops(node -> true);
      int[] expected = new int[nodes];
      for (int sensor = 1; sensor <= links.sensors(); sensor++) {
        int dead = sensor;
        int[] hops = links.hops(node -> node != dead);
        expected[dead] =
            (int)
                IntStream.range(0, nodes)
                    .filter(node -> node != dead && healthy[node] > 0 && hops[node] < 0)
                    .count();
      }
      assertThat(new CutVertices(links).cutOffBy()).as("trial %d", trial).isEqualTo(expected);
    }
  }

  @Test
  void followsAChainDeeperThanAnyStack() {
    int nodes = 300_000;
    int[] cutOff =
        new CutVertices(
                link(IntStream.range(0, nodes).asDoubleStream().toArray(), new double[nodes]))
            .cutOffBy();
    assertThat(cutOff)
        .isEqualTo(
            IntStream.range(0, nodes).map(node -> node == 0 ? 0 : nodes - 1 - node).toArray());
  }

  private static Links link(double[] x, double[] y) {
    return DiscLinks.perfect(1).link(new Positions(x, y, new double[x.length]));
  }
}
