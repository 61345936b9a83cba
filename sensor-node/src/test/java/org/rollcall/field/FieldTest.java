package org.rollcall.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.DistanceFading;

class FieldTest {
  @Property(seed = "3", tries = 100)
  void linksAreExactlyThePairsInRange(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 150) int nodes,
      @ForAll @IntRange(max = 30) int height,
      @ForAll boolean outlier) {
    var random = new SplittableRandom(seed);
    Positions positions = Positions.blank(nodes);
    IntStream.range(0, nodes)
        .forEach(
            node ->
                positions.set(
                    node,
                    new Point(
                        random.nextDouble(-20, 20),
                        random.nextDouble(40),
                        height * random.nextDouble())));
    positions.x()[0] = outlier ? -1e9 : 0;
    Links links = DiscLinks.perfect(7).link(positions);
    IntStream.range(0, nodes)
        .forEach(
            node ->
                assertThat(links.neighbours(node).toArray())
                    .containsExactlyInAnyOrder(
                        IntStream.range(0, nodes)
                            .filter(
                                other ->
                                    other != node
                                        && positions.distanceSquared(other, positions.at(node))
                                            <= 49)
                            .toArray()));
  }

  @Test
  void theRangeIsInclusiveForDecimalCoordinates() {
    var positions = new Positions(new double[] {0.7, 0.8, 0.9001}, new double[3], new double[3]);
    assertThat(DiscLinks.perfect(0.1).link(positions).neighbours(1)).containsExactly(0);
  }

  @Test
  void aDiskRadioFadesWithDistanceAndDropsWhatIsTooWeak() {
    var positions = new Positions(new double[] {0, 5, -9.9}, new double[3], new double[3]);
    Links links =
        new DiscLinks(10, 10, 0.8, new DistanceFading.Square(1, 0.5), 0.5, NodeRadioTraits.ALIKE)
            .link(positions);
    assertThat(links.neighbours(0)).containsExactly(1);
    assertThat(links.delivery().outward()[0]).isEqualTo(0.8f * (1 - 0.25f * 0.5f));
  }

  @Test
  void aMeasuredLinkIsUsedOnlyIfBothDirectionsAreGood() {
    Links links =
        Links.usable(
            AudibleLinks.of(
                4,
                new int[] {0, 1, 0, 2, 0},
                new int[] {1, 0, 2, 0, 3},
                new float[] {0.9f, 0.7f, 1, 0.69f, 1}),
            0.7,
            new BitSet());
    assertThat(links.neighbours(0)).containsExactly(1);
    assertThat(links.delivery().outward()).containsExactly(0.9f, 0.7f);
    assertThat(links.delivery().inward()).containsExactly(0.7f, 0.9f);
    assertThat(links.unreachable()).containsExactly(2, 3);
  }

  @Test
  void aRunOfNodesIsACompactPatch() {
    Field field = Fields.lattice(64);
    Positions.Box patch = field.positions().pick(IntStream.range(1000, 1256).toArray()).bounds();
    assertThat(patch.width() * patch.depth()).isLessThan(4 * 256);
  }

  @Test
  void waypointsKeepTheirSpeedAndDependOnTheTimeAlone() {
    Positions start = Fields.lattice(10).positions();
    var stepped = new Mobility.Waypoint(2).from(start, start.size() - 1, 5);
    Positions early = stepped.at(0.001);
    IntStream.rangeClosed(1, 99).forEach(stepped::at);
    assertThat(Math.sqrt(early.distanceSquared(7, start.at(7)))).isBetween(0.00199, 0.00201);
    assertThat(stepped.at(100))
        .usingRecursiveComparison()
        .isEqualTo(new Mobility.Waypoint(2).from(start, start.size() - 1, 5).at(100));
    assertThat(stepped.at(100).at(Field.STATION)).isEqualTo(start.at(Field.STATION));
  }

  @Test
  void aTraceRepeatsWhenItEnds() {
    var trace =
        new Mobility.Trace(
            new int[] {1, 1, 2}, new double[] {1, 2, 4}, new double[] {10, 20, 30}, new double[3]);
    var motion = trace.from(Positions.blank(3), 2, 1);
    assertThat(motion.at(0.5).x()).containsExactly(0, 0, 0);
    assertThat(motion.at(2).x()).containsExactly(0, 20, 0);
    assertThat(motion.at(5.5).x()).containsExactly(0, 10, 30);
  }
}
