package org.rollcall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.cluster.NodeSettings.loopback;
import static org.rollcall.cluster.TestCluster.OWN_THREAD;
import static org.rollcall.cluster.TestCluster.PATIENCE;
import static org.rollcall.cluster.TestCluster.assertAnswers;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.serialization.SerializationExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.rollcall.error.FailureException;

class ClusterNodeTest {
  private static final String IMPATIENT = "rollcall.cluster.join-timeout = 200ms";

  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void aStandaloneNodeRunsActorsWithoutAnAddress() {
    ClusterNode node = ClusterNode.standalone();
    try (node) {
      var echo = node.spawn(TestCluster.echo(), "echo");
      assertAnswers(node, echo);
      assertThat(echo.path().toString()).isEqualTo("pekko://rollcall/system/echo");
    }
    assertThat(node.whenStopped()).succeedsWithin(PATIENCE);
  }

  @Test
  void aWorkerStartedFirstGetsInAndStopsWhenTheStationCloses() throws IOException {
    var address = new Endpoint("127.0.0.1", TestCluster.freePort());
    var joining =
        CompletableFuture.supplyAsync(() -> cluster.join(loopback(), address), OWN_THREAD);
    ClusterNode station = cluster.lead(new NodeSettings(address, address, null, false));
    ClusterNode worker = joining.join();

    assertThat(station.endpoint()).isEqualTo(address);
    assertThat(Cluster.get(station.system()).getSelfRoles()).contains("station");
    assertThat(Cluster.get(worker.system()).getSelfRoles()).contains("worker");
    assertThat(SerializationExtension.get(worker.system()).serialize(new ArrayList<>()).isFailure())
        .as("Java serialization is refused")
        .isTrue();
    assertAnswers(worker, worker.atStation("echo"));

    station.close();
    assertThat(worker.whenStopped()).succeedsWithin(PATIENCE);
  }

  @Test
  void aStationIsReachedAtItsAdvertisedNameOrThatNamesAddress() {
    var bind = new Endpoint("127.0.0.1", 0);
    ClusterNode station =
        cluster.lead(new NodeSettings(bind, new Endpoint("localhost", 0), null, false));
    ClusterNode worker =
        cluster.join(loopback(), new Endpoint("127.0.0.1", station.endpoint().port()));

    assertThat(station.endpoint().host()).isEqualTo("localhost");
    assertAnswers(worker, worker.atStation("echo"));
  }

  @Test
  void aBusyPortIsNamed() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      var address = new Endpoint("127.0.0.1", taken.getLocalPort());
      assertThatThrownBy(() -> cluster.lead(new NodeSettings(address, address, null, false)))
          .isInstanceOf(FailureException.class)
          .hasMessageContaining("cannot listen on " + address + ": address already in use");
    }
  }

  @Test
  void anAddressWithoutAStationIsNamed() throws IOException {
    var nobody = new Endpoint("127.0.0.1", TestCluster.freePort());
    assertThatThrownBy(() -> cluster.join(loopback(), nobody, IMPATIENT))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("cannot reach a station at " + nobody + ": connection refused");
  }

  @Test
  void aStationsOwnWorkerOutwaitsTheJoinTimeout() throws IOException {
    var address = new Endpoint("127.0.0.1", TestCluster.freePort());
    var joining =
        CompletableFuture.supplyAsync(() -> cluster.joinParent(address, IMPATIENT), OWN_THREAD);
    // Takes the connection and says nothing, as a station does that gets no processor.
    try (var mute = new ServerSocket(address.port(), 1, InetAddress.getLoopbackAddress());
        var unanswered = mute.accept()) {
      assertThatThrownBy(() -> cluster.join(loopback(), address, IMPATIENT))
          .isInstanceOf(FailureException.class);
    }
    cluster.lead(new NodeSettings(address, address, null, false));

    ClusterNode worker = joining.join();
    assertAnswers(worker, worker.atStation("echo"));
  }

  @Test
  void aWorkerThatAdvertisesTheWrongPortIsToldSo() throws IOException {
    ClusterNode station = cluster.lead(loopback());
    var bind = new Endpoint("127.0.0.1", TestCluster.freePort());
    var wrong = new Endpoint("127.0.0.1", TestCluster.freePort());
    var settings = new NodeSettings(bind, wrong, null, false);
    assertThatThrownBy(() -> cluster.join(settings, station.endpoint(), IMPATIENT))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("that the station can reach this worker at " + wrong);
  }

  @Test
  void anotherVersionIsRefusedWithBothNumbers() {
    ClusterNode station = cluster.lead(loopback(), "rollcall.cluster.version = 99.0.0");
    assertThatThrownBy(() -> cluster.join(loopback(), station.endpoint()))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("runs Rollcall 99.0.0 and this worker runs " + Version.current());
    assertThat(Version.current()).matches("\\d+\\.\\d+\\.\\d+.*");
  }
}
