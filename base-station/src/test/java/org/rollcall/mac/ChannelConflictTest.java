package org.rollcall.mac;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.algorithm.engine.InMemoryOracle;
import org.rollcall.algorithm.engine.SearchRunner;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.protocol.Reply;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.trial.SeededTrials;

class ChannelConflictTest {
  private static ClusterNode node;

  @BeforeAll
  static void start() {
    node = ClusterNode.standalone();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"binary-tree", "greenberg-ladner", "deferral", "deferral-hashed"})
  void deliversEveryPacketOnce(String algorithm) {
    for (DeviceOrderSource coins : DeviceOrderSource.values()) {
      for (String estimate : List.of("sampled", "doubling", "1", "40")) {
        for (int[] size : new int[][] {{1, 0}, {1, 1}, {2, 2}, {40, 40}, {100_000, 40}}) {
          var conflict = conflict(algorithm, size[0], size[1], estimate, coins);

          ConflictResult result = conflict.resolve(node, 3, () -> {});

          assertThat(result.packets().stream().mapToInt(ConflictResult.Packet::device).toArray())
              .containsExactlyInAnyOrder(conflict.activeNumbers(3));
        }
      }
    }
  }

  @Test
  void onTheControllersHashASlotIsATestOfTheOracle() {
    var conflict = conflict("deferral", 5000, 200, "200", DeviceOrderSource.HASH);
    var oracle = new InMemoryOracle(5000, conflict.activeNumbers(5), Reply.DEFAULT_PAYLOAD_BYTES);

    SearchRunner.run(conflict.algorithm(), conflict.tuning(), 5, oracle);

    assertThat(conflict.resolve(node, 5, () -> {}).slots()).isEqualTo(oracle.searchRounds());
  }

  @Test
  void oneSeedGivesOneResolution() {
    var conflict = conflict("deferral", 5000, 100, "sampled", DeviceOrderSource.OWN);

    assertThat(conflict.resolve(node, 1, () -> {}))
        .isEqualTo(conflict.resolve(node, 1, () -> {}))
        .isNotEqualTo(conflict.resolve(node, 2, () -> {}));
  }

  @Test
  void deferralReachesThePapersThroughputAtAThousandPackets() {
    var conflict = conflict("deferral", 1_000_000, 1000, "1000", DeviceOrderSource.OWN);

    var trials = SeededTrials.run(4, 1, seed -> conflict.resolve(node, seed, () -> {}));

    assertThat(SampleStatistics.of(trials.stream().mapToDouble(ConflictResult::throughput)).mean())
        .isBetween(0.48, 0.5);
  }

  private static ChannelConflict conflict(
      String algorithm, int devices, int active, String estimate, DeviceOrderSource coins) {
    var ternary = (Algorithm.Ternary) AlgorithmCatalogue.named(algorithm);
    return new ChannelConflict(
        devices, active, ternary, new AlgorithmSettings(estimate, null, null), coins);
  }
}
