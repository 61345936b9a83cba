package org.rollcall.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.error.FailureException;
import org.rollcall.field.Field;
import org.rollcall.field.Fields;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;

/** Workers here are real cluster nodes on loopback sockets, in this JVM. */
@Timeout(120)
class EmulationTest {
  private static final Field FIELD = Fields.lattice(20);
  private static final int SENSORS = FIELD.sensors();

  private static FieldState state() {
    return new FieldState(FIELD, Fields.IDEAL, List.of());
  }

  private static long[] ask(Emulation emulation, FlagChange flags) {
    var query =
        new Query(
            1,
            SENSORS,
            1,
            SensorSelection.numbers(1, SENSORS),
            true,
            new ReplyAggregate.CountAndSum(),
            flags);
    byte[] merged = Reply.empty(query);
    emulation
        .broadcast(query.encode())
        .join()
        .replies()
        .forEach(reply -> Reply.merge(query, merged, reply));
    return Reply.lanes(query, merged);
  }

  private static ClusterNode worker(ClusterNode station, int number) {
    ClusterNode node = ClusterNode.join(NodeSettings.loopback(), station.endpoint());
    Emulation.serve(node, number, null, () -> new Thread(node::close).start());
    return node;
  }

  private static void awaitMembers(Emulation emulation, int count) {
    while (emulation.members().size() != count) {
      emulation.apply(List.of()).join();
    }
  }

  @Test
  void aKilledSensorsActorStopsAndARevivedOneStartsBlank() {
    var fifth = new FieldAction.Listed(new int[] {FIELD.nodeOf()[5]});
    try (ClusterNode node = ClusterNode.standalone();
        var emulation = new Emulation(node, state(), Emulation.Options.LOCAL)) {
      ask(emulation, new FlagChange(1, false, new KeyRange(0, 10)));
      ask(emulation, new FlagChange(2, true, null));
      emulation.apply(List.of(new FieldAction.Kill(fifth))).join();
      assertThat(emulation.members().get(0).actors()).isEqualTo(SENSORS - 1);
      emulation.apply(List.of(new FieldAction.Revive(fifth))).join();
      assertThat(emulation.members().get(0).actors()).isEqualTo(SENSORS);
      assertThat(ask(emulation, FlagChange.none(2)))
          .as("the deferred, less the one that forgot")
          .containsExactly(9, 55 - 5);
    }
  }

  @Test
  void regionsFollowTheWorkersThatComeAndGoAndKeepTheirFlags() {
    try (ClusterNode station = ClusterNode.lead(NodeSettings.loopback());
        var emulation = new Emulation(station, state(), new Emulation.Options(true, 2, false));
        ClusterNode first = worker(station, 1);
        ClusterNode second = worker(station, 2)) {
      ask(emulation, new FlagChange(1, false, new KeyRange(0, 300)));
      assertThat(emulation.members())
          .extracting(ClusterMember::actors)
          .containsExactly(0, 204, 195);
      assertThat(emulation.traffic().replies()).isBetween(1L, 60L);

      first.close();
      assertThat(ask(emulation, new FlagChange(2, true, null))).containsExactly(300, 45150);
      second.close();
      assertThat(ask(emulation, FlagChange.none(2))).containsExactly(300, 45150);
      assertThat(emulation.members()).extracting(ClusterMember::actors).containsExactly(SENSORS);

      try (ClusterNode late = worker(station, 0)) {
        awaitMembers(emulation, 2);
        emulation.apply(List.of()).join();
        assertThat(emulation.members())
            .extracting(ClusterMember::address)
            .contains(late.endpoint().toString());
        assertThat(emulation.members())
            .extracting(ClusterMember::actors)
            .containsExactly(0, SENSORS);
        assertThat(ask(emulation, FlagChange.none(2))).containsExactly(300, 45150);
      }
    }
  }

  @Test
  void aLostWorkersSensorsCanCountAsDead() {
    try (ClusterNode station = ClusterNode.lead(NodeSettings.loopback());
        var emulation = new Emulation(station, state(), new Emulation.Options(true, 1, true));
        ClusterNode only = worker(station, 1)) {
      assertThat(ask(emulation, FlagChange.none(0))[0]).isEqualTo(SENSORS);
      emulation.crashWorker(1);
      assertThat(ask(emulation, FlagChange.none(0))[0])
          .as("in the very round of the loss")
          .isZero();
      only.whenStopped().toCompletableFuture().join();
    }
  }

  @Test
  void aClosedEmulationFailsItsRequestsInsteadOfHanging() {
    try (ClusterNode node = ClusterNode.standalone()) {
      var emulation = new Emulation(node, state(), Emulation.Options.LOCAL);
      emulation.close();
      assertThatThrownBy(() -> emulation.apply(List.of()).join())
          .hasCauseInstanceOf(FailureException.class);
    }
  }
}
