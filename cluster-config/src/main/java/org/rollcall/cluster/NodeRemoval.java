package org.rollcall.cluster;

import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.remote.UniqueAddress;
import org.apache.pekko.remote.artery.QuarantinedEvent;

/** Takes a node out of the cluster at once: one that says goodbye, or is known to be dead. */
final class NodeRemoval {
  private static final String NAME = "rollcall-departures";

  private NodeRemoval() {}

  /** Listens for the addresses of nodes that are closing. */
  static void serve(ClusterNode node) {
    node.spawn(
        Behaviors.<Address>receiveMessage(
            leaving -> {
              remove(node.system(), leaving);
              return Behaviors.same();
            }),
        NAME);
  }

  /** Says goodbye, without waiting: the transport flushes its queues as it shuts down. */
  static void announce(ClusterNode node) {
    Address self = node.system().address();
    for (Member other : Cluster.get(node.system()).state().getMembers()) {
      if (!other.address().equals(self)) {
        node.select(other.address(), NAME).tell(self, org.apache.pekko.actor.ActorRef.noSender());
      }
    }
  }

  static void remove(ActorSystem<Void> system, Address gone) {
    Cluster cluster = Cluster.get(system);
    for (Member member : cluster.state().getMembers()) {
      if (member.address().equals(gone)) {
        cluster.down(gone);
        // Pekko removes a downed member only once it is unreachable too. This event makes it so.
        var incarnation = new UniqueAddress(gone, member.uniqueAddress().longUid());
        Adapter.toClassic(system).eventStream().publish(new QuarantinedEvent(incarnation));
      }
    }
  }
}
