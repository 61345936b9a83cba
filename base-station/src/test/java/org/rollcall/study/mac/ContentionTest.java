package org.rollcall.study.mac;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.algorithm.engine.Oracle;
import org.rollcall.algorithm.engine.Searches;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.cluster.Node;
import org.rollcall.protocol.Reply;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.compare.Trials;

class ContentionTest {
  private static Node node;

  @BeforeAll
  static void start() {
    node = Node.standalone();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"binary-tree", "greenberg-ladner", "deferral", "deferral-hashed"})
  void deliversEveryPacketOnce(String algorithm) {
    for (Coins coins : Coins.values()) {
      for (String estimate : List.of("sampled", "doubling", "1", "40")) {
        for (int[] size : new int[][] {{1, 0}, {1, 1}, {2, 2}, {40, 40}, {100_000, 40}}) {
          var contention = contention(algorithm, size[0], size[1], estimate, coins);

          Resolution resolution = contention.resolve(node, 3, () -> {});

          assertThat(resolution.packets().stream().mapToInt(Resolution.Packet::device).toArray())
              .containsExactlyInAnyOrder(contention.activeNumbers(3));
        }
      }
    }
  }

  @Test
  void onTheControllersHashASlotIsATestOfTheOracle() {
    var contention = contention("deferral", 5000, 200, "200", Coins.HASH);
    var oracle = new Oracle(5000, contention.activeNumbers(5), Reply.DEFAULT_PAYLOAD_BYTES);

    Searches.run(contention.algorithm(), contention.tuning(), 5, oracle);

    assertThat(contention.resolve(node, 5, () -> {}).slots()).isEqualTo(oracle.searchRounds());
  }

  @Test
  void oneSeedGivesOneResolution() {
    var contention = contention("deferral", 5000, 100, "sampled", Coins.OWN);

    assertThat(contention.resolve(node, 1, () -> {}))
        .isEqualTo(contention.resolve(node, 1, () -> {}))
        .isNotEqualTo(contention.resolve(node, 2, () -> {}));
  }

  @Test
  void deferralReachesThePapersThroughputAtAThousandPackets() {
    var contention = contention("deferral", 1_000_000, 1000, "1000", Coins.OWN);

    var trials = Trials.run(Trials.CORES, 4, 1, seed -> contention.resolve(node, seed, () -> {}));

    assertThat(Summary.of(trials.stream().mapToDouble(Resolution::throughput)).mean())
        .isBetween(0.48, 0.5);
  }

  private static Contention contention(
      String algorithm, int devices, int active, String estimate, Coins coins) {
    var ternary = (Algorithm.Ternary) Catalogue.named(algorithm);
    return new Contention(devices, active, ternary, new Tuning(estimate, null, null), coins);
  }
}
