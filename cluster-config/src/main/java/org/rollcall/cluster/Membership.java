package org.rollcall.cluster;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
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
final class Membership extends AbstractBehavior<Membership.Message> {
  sealed interface Message {}

  private record Changed(ClusterDomainEvent event) implements Message {}

  private record Overdue(Member worker) implements Message {}

  private static final Logger LOG = LoggerFactory.getLogger(Membership.class);

  private final TimerScheduler<Message> timers;
  private final Address self;
  private final Address station;
  private final CompletableFuture<Void> up;
  private final Runnable stopNode;
  private final Duration downWorkerAfter;

  static Behavior<Message> create(Address station, CompletableFuture<Void> up, Runnable stopNode) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new Membership(context, timers, station, up, stopNode)));
  }

  private Membership(
      ActorContext<Message> context,
      TimerScheduler<Message> timers,
      Address station,
      CompletableFuture<Void> up,
      Runnable stopNode) {
    super(context);
    this.timers = timers;
    this.station = station;
    this.up = up;
    this.stopNode = stopNode;
    ActorSystem<Void> system = context.getSystem();
    self = system.address();
    downWorkerAfter = system.settings().config().getDuration("rollcall.cluster.down-worker-after");
    var events = context.messageAdapter(ClusterDomainEvent.class, Changed::new);
    Cluster.get(system).subscriptions().tell(Subscribe.create(events, ClusterDomainEvent.class));
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Changed.class, changed -> onChanged(changed.event()))
        .onMessage(Overdue.class, overdue -> onOverdue(overdue.worker()))
        .build();
  }

  private Behavior<Message> onChanged(ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.MemberUp joined && joined.member().address().equals(self)) {
      up.complete(null);
    } else if (event instanceof ClusterEvent.MemberDowned downed) {
      return onGone(downed.member());
    } else if (event instanceof ClusterEvent.MemberRemoved removed) {
      return onGone(removed.member());
    } else if (event instanceof ClusterEvent.UnreachableMember lost && self.equals(station)) {
      timers.startSingleTimer(
          lost.member().uniqueAddress(), new Overdue(lost.member()), downWorkerAfter);
    } else if (event instanceof ClusterEvent.ReachableMember back) {
      timers.cancel(back.member().uniqueAddress());
    }
    return this;
  }

  private Behavior<Message> onGone(Member member) {
    timers.cancel(member.uniqueAddress());
    // By unique address, since a restarted worker sees its former self being removed.
    var ownIdentity = Cluster.get(getContext().getSystem()).selfMember().uniqueAddress();
    if (member.uniqueAddress().equals(ownIdentity) || member.address().equals(station)) {
      LOG.debug("stopping, since {} is out of the cluster", member.address());
      stopNode.run();
      return Behaviors.stopped();
    }
    return this;
  }

  private Behavior<Message> onOverdue(Member worker) {
    LOG.debug("giving up on {}, which does not answer", worker.address());
    Departures.remove(getContext().getSystem(), worker.address());
    return this;
  }
}
