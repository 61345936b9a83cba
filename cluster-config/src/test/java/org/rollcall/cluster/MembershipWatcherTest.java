package org.rollcall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.cluster.TestCluster.PATIENCE;
import static org.rollcall.cluster.TestCluster.at;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.remote.RARP;
import org.apache.pekko.remote.transport.ThrottlerTransportAdapter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MembershipWatcherTest {
  /** The real policy on a faster clock, over links that can be cut. */
  private static final String HURRIED =
      """
      pekko.remote.artery.advanced.test-mode = on
      pekko.cluster.failure-detector { heartbeat-interval = 250ms, acceptable-heartbeat-pause = 2s }
      rollcall.cluster.down-worker-after = 500ms
      pekko.cluster.split-brain-resolver.stable-after = 3s
      """;

  /** So that a removal can only have come from a goodbye or from {@link ClusterNode#down}. */
  private static final String BLIND =
      "pekko.cluster.failure-detector.acceptable-heartbeat-pause = 1h";

  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void aStationCutOffFromThreeWorkersSurvivesAloneAndTheyStop() {
    // The highest address, so that Pekko's leader is among the workers.
    ClusterNode station = cluster.lead(at("127.0.0.9", null), HURRIED);
    List<ClusterNode> workers =
        List.of(join(station, HURRIED), join(station, HURRIED), join(station, HURRIED));

    workers.forEach(worker -> cutLink(station, worker));

    for (ClusterNode worker : workers) {
      assertThat(worker.whenStopped()).succeedsWithin(PATIENCE);
    }
    awaitMembers(station, station);
    ClusterNode newcomer = join(station, HURRIED);
    awaitMembers(station, station, newcomer);
  }

  @Test
  void aStationSurvivesOneBrokenLinkThatAThirdNodeSeesBothEndsOf() {
    ClusterNode station = cluster.lead(at("127.0.0.9", null), HURRIED);
    ClusterNode cutOff = join(station, HURRIED);
    ClusterNode witness = join(station, HURRIED);

    cutLink(station, cutOff);

    assertThat(cutOff.whenStopped()).succeedsWithin(PATIENCE);
    awaitMembers(station, station, witness);
  }

  @Test
  void aWorkerThatClosesOrIsDownedIsRemovedWithoutTheFailureDetector() {
    ClusterNode station = cluster.lead(at("127.0.0.9", null), BLIND);
    ClusterNode closing = join(station, BLIND);
    ClusterNode crashing = join(station, BLIND);

    closing.close();
    awaitMembers(station, station, crashing);

    crashing.system().terminate();
    assertThat(crashing.whenStopped()).succeedsWithin(PATIENCE);
    station.down(crashing.system().address());
    awaitMembers(station, station);
  }

  @Test
  void aWorkerRestartedAtItsOldAddressGetsBackIn() throws IOException {
    ClusterNode station = cluster.lead(at("127.0.0.9", null));
    var address = new Endpoint("127.0.0.1", TestCluster.freePort());
    var settings = new NodeSettings(address, address, null, false);
    ClusterNode first = cluster.join(settings, station.endpoint());
    first.system().terminate();
    assertThat(first.system().getWhenTerminated()).succeedsWithin(PATIENCE);

    ClusterNode second = cluster.join(settings, station.endpoint());

    TestCluster.assertAnswers(second, second.atStation("echo"));
    awaitMembers(station, station, second);
  }

  private ClusterNode join(ClusterNode station, String config) {
    return cluster.join(at("127.0.0.2", null), station.endpoint(), config);
  }

  private static void cutLink(ClusterNode one, ClusterNode other) {
    for (List<ClusterNode> ends : List.of(List.of(one, other), List.of(other, one))) {
      var blackhole =
          new ThrottlerTransportAdapter.SetThrottle(
              ends.get(1).system().address(),
              ThrottlerTransportAdapter.bothDirection(),
              ThrottlerTransportAdapter.blackholeThrottleMode());
      var remoting = (RARP) RARP.get(Adapter.toClassic(ends.get(0).system()));
      remoting.provider().transport().managementCommand(blackhole);
    }
  }

  private static void awaitMembers(ClusterNode observer, ClusterNode... expected) {
    Cluster view = Cluster.get(observer.system());
    var addresses =
        Stream.of(expected).map(node -> node.system().address()).toArray(Address[]::new);
    TestProbe.create(observer.system())
        .awaitAssert(
            PATIENCE,
            () ->
                assertThat(view.state().getMembers())
                    .allMatch(member -> member.status().equals(MemberStatus.up()))
                    .map(member -> member.address())
                    .containsExactlyInAnyOrder(addresses));
    assertThat(observer.whenStopped()).isNotDone();
  }
}
