package org.rollcall.cluster;

import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.ClusterEvent.ClusterDomainEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Subscribe;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the cluster for one node: says when it is up, and stops it when it or its station is out.
 *
 * <p>On the station it also downs unreachable workers, a little before the split brain resolver
 * would. When a single link fails and the other nodes still see both ends, the resolver downs both,
 * whatever its strategy. Acting first keeps the station alive then too.
 */
record MembershipWatcher(
    ActorSystem<Void> system,
    TimerScheduler<MembershipWatcher.Message> timers,
    Address station,
    CompletableFuture<Void> up,
    Runnable stopNode) {
  sealed interface Message {}

  private record Changed(ClusterDomainEvent event) implements Message {}

  private record Overdue(Member worker) implements Message {}

  private static final Logger LOG = LoggerFactory.getLogger(MembershipWatcher.class);

  static Behavior<Message> create(Address station, CompletableFuture<Void> up, Runnable stopNode) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers ->
                    new MembershipWatcher(context.getSystem(), timers, station, up, stopNode)
                        .follow(context)));
  }

  private Behavior<Message> follow(ActorContext<Message> context) {
    var events = context.messageAdapter(ClusterDomainEvent.class, Changed::new);
    Cluster.get(system).subscriptions().tell(Subscribe.create(events, ClusterDomainEvent.class));
    return Behaviors.receive(Message.class)
        .onMessage(Changed.class, changed -> onChanged(changed.event()))
        .onMessage(Overdue.class, overdue -> onOverdue(overdue.worker()))
        .build();
  }

  private Behavior<Message> onChanged(ClusterDomainEvent event) {
    Address self = system.address();
    if (event instanceof ClusterEvent.MemberUp joined && joined.member().address().equals(self)) {
      up.complete(null);
    } else if (event instanceof ClusterEvent.MemberDowned downed) {
      return onGone(downed.member());
    } else if (event instanceof ClusterEvent.MemberRemoved removed) {
      return onGone(removed.member());
    } else if (event instanceof ClusterEvent.UnreachableMember lost && self.equals(station)) {
      var wait = system.settings().config().getDuration("rollcall.cluster.down-worker-after");
      timers.startSingleTimer(lost.member().uniqueAddress(), new Overdue(lost.member()), wait);
    } else if (event instanceof ClusterEvent.ReachableMember back) {
      timers.cancel(back.member().uniqueAddress());
    }
    return Behaviors.same();
  }

  private Behavior<Message> onGone(Member member) {
    timers.cancel(member.uniqueAddress());
    // By unique address, since a restarted worker sees its former self being removed.
    var ownIdentity = Cluster.get(system).selfMember().uniqueAddress();
    if (member.uniqueAddress().equals(ownIdentity) || member.address().equals(station)) {
      LOG.debug("stopping, since {} is out of the cluster", member.address());
      stopNode.run();
      return Behaviors.stopped();
    }
    return Behaviors.same();
  }

  private Behavior<Message> onOverdue(Member worker) {
    LOG.debug("giving up on {}, which does not answer", worker.address());
    NodeRemoval.remove(system, worker.address());
    return Behaviors.same();
  }
}
