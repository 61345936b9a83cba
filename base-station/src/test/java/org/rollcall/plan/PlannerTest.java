package org.rollcall.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.api.Plan;
import org.rollcall.api.Rollcall;
import org.rollcall.plan.LayoutChecker.Node;

/** {@code -Dplan.seeds=100} makes the trials of docs/planning.md. */
class PlannerTest {
  private static final int SEEDS = Integer.getInteger("plan.seeds", 6);
  private static final double RANGE = 10;
  private static final Node STATION = Node.station(0, 0);

  @TempDir private Path folder;

  @Test
  void theOrchardTakesNoMoreRelaysThanOneBesideEachOfTheTrack() {
    Plan plan = Rollcall.scenario(Path.of("../deploy/examples/orchard.conf")).plan();
    List<Node> planned = LayoutChecker.read(plan.csv(), Node.station(-8, 40));
    List<Node> byEye = new ArrayList<>(planned.subList(0, 61));
    assertThat(new LayoutChecker(byEye, 26).mostCutOff()).isEqualTo(11);

    byEye.addAll(List.of(Node.sensor(146, 34), Node.sensor(166, 38), Node.sensor(186, 35)));

    assertThat(new LayoutChecker(byEye, 26).sound()).isTrue();
    assertThat(new LayoutChecker(planned, 26).sound()).isTrue();
    assertThat(plan.relays()).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void seededFieldsOfEveryShapeEndSound() throws IOException {
    int relays = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Plan plan = around(seededField(seed)).with("gateways", seed % 5 == 4 ? 1 : 0).plan();
      assertThat(new LayoutChecker(LayoutChecker.read(plan.csv(), STATION), RANGE).sound())
          .as("seed %d", seed)
          .isTrue();
      assertThat(plan.sound()).isTrue();
      relays += plan.relays().size();
    }
    assertThat(relays).isGreaterThan(SEEDS);
  }

  @Test
  void atGivenSitesItIsWithinOneRelayOfAnExhaustiveSearch() throws IOException {
    int[] byExcess = new int[20];
    var random = new SplittableRandom(28);
    for (int tried = 0; tried < SEEDS; ) {
      List<Node> field = new ArrayList<>(scattered(random, 8 + random.nextInt(10), 18));
      List<Node> sites = scattered(random, 18, 16);
      Rollcall run = around(field).with("sites", write("sites.csv", sites));
      field.add(STATION);
      int fewest =
          IntStream.rangeClosed(0, sites.size())
              .filter(count -> someChoiceMends(field, sites, 0, count))
              .findFirst()
              .orElse(-1);
      if (fewest > 1) {
        Plan plan = run.plan();
        List<Node> planned = LayoutChecker.read(plan.csv(), STATION);
        assertThat(new LayoutChecker(planned, RANGE).sound()).isTrue();
        assertThat(sites).containsAll(planned.subList(field.size(), planned.size()));
        byExcess[plan.relays().size() - fewest]++;
        tried++;
      }
    }
    System.out.printf(
        "of %d fields, %d took the fewest relays and %d one more%n",
        SEEDS, byExcess[0], byExcess[1]);
    assertThat(byExcess[0] + byExcess[1]).isGreaterThanOrEqualTo((int) Math.ceil(0.95 * SEEDS));
  }

  @Test
  void sitesThatCannotMendAllStillReachAllThatTheyCan() throws IOException {
    List<Node> field = List.of(Node.sensor(27, 0), Node.sensor(-90, 0));
    List<Node> sites =
        List.of(Node.sensor(9, 1), Node.sensor(9, -1), Node.sensor(18, 0), Node.sensor(-9, 0));

    Plan plan = around(field).with("sites", write("sites.csv", sites)).plan();

    var checked = new LayoutChecker(LayoutChecker.read(plan.csv(), STATION), RANGE);
    assertThat(plan.relays()).hasSize(3);
    assertThat(checked.unreachable()).isEqualTo(1);
    assertThat(checked.mostCutOff()).isEqualTo(1);
    assertThat(plan.toString())
        .contains("still has 1 unreachable sensor and 1 weak point", "No choice among the sites");
  }

  @Test
  void aFewRelaysGoWhereTheyGainTheMostEvenIfTheFirstGainsNothingAlone() throws IOException {
    List<Node> field = new ArrayList<>(List.of(Node.sensor(-15, 0), Node.sensor(0, 15)));
    IntStream.range(0, 6).forEach(index -> field.add(Node.sensor(28, index)));

    Plan plan = around(field).with("relays", 2).plan();

    assertThat(plan.relays()).hasSize(2);
    assertThat(new LayoutChecker(LayoutChecker.read(plan.csv(), STATION), RANGE).unreachable())
        .isEqualTo(2);
  }

  /**
   * Whether so many of the sites from one on mend a field. It stops where all the rest leave a
   * sensor out.
   */
  private static boolean someChoiceMends(List<Node> field, List<Node> sites, int from, int count) {
    if (count == 0) {
      return new LayoutChecker(field, RANGE).sound();
    }
    for (int site = from; site + count <= sites.size(); site++) {
      if (!new LayoutChecker(with(field, sites.subList(site, sites.size())), RANGE)
          .soundForTheFirst(field.size())) {
        return false;
      }
      if (someChoiceMends(with(field, List.of(sites.get(site))), sites, site + 1, count - 1)) {
        return true;
      }
    }
    return false;
  }

  private static List<Node> with(List<Node> some, List<Node> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  /** Scattered, in islands, along a line, on several floors, with end devices, or on a lattice. */
  private static List<Node> seededField(int seed) {
    var random = new SplittableRandom(seed);
    int count = 8 + random.nextInt(SEEDS);
    double half = Math.sqrt(count) * random.nextDouble(3, 7);
    List<Node> islands = scattered(random, 3, 2 * half);
    List<Node> nodes = new ArrayList<>();
    for (Node one : scattered(random, count, half)) {
      Node island = islands.get(random.nextInt(islands.size()));
      nodes.add(
          switch (seed % 6) {
            case 0 -> one;
            case 1 -> Node.sensor(island.x() + one.x() / 3, island.y() + one.y() / 3);
            case 2 -> Node.sensor(4 * one.x(), 0);
            case 3 -> new Node(one.x() / 2, one.y() / 2, 14 * random.nextInt(3), false, true);
            case 4 -> new Node(one.x(), one.y(), 0, false, random.nextBoolean());
            default ->
                Node.sensor(RANGE * Math.rint(one.x() / RANGE), RANGE * Math.rint(one.y() / RANGE));
          });
    }
    return nodes;
  }

  private static List<Node> scattered(SplittableRandom random, int count, double half) {
    return Stream.generate(
            () -> Node.sensor(random.nextDouble(-half, half), random.nextDouble(-half, half)))
        .limit(count)
        .toList();
  }

  private Rollcall around(List<Node> field) throws IOException {
    return Rollcall.create()
        .with("layout", write("field.csv", field))
        .with("range", RANGE)
        .with("base", 0, 0);
  }

  private String write(String name, List<Node> nodes) throws IOException {
    var csv = new StringBuilder("id,x,y,z,rollcall_role\n");
    for (int index = 0; index < nodes.size(); index++) {
      Node node = nodes.get(index);
      csv.append(
          "s%s,%s,%s,%s,%s\n"
              .formatted(
                  index, node.x(), node.y(), node.z(), node.relays() ? "sensor" : "end device"));
    }
    return Files.writeString(folder.resolve(name), csv).toString();
  }
}
