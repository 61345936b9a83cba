package org.rollcall.deploy.benchmark;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/**
 * The baseline: the echo algorithm on plain actors, with one message for each link and direction.
 * It sums the count and the IDs of a range, and has no bytes, energy, flags or attendance.
 */
final class EchoBaseline extends ExtensibleBehavior<EchoBaseline.Message> {
  sealed interface Message {}

  /** Gives an actor the very reference that its neighbours hold for it, and theirs. */
  record Meet(ActorRef<Message> self, List<ActorRef<Message>> neighbours) implements Message {}

  /** Begins a round at the station. */
  record Start(int low, int high, CompletableFuture<Total> answer) implements Message {}

  private record Explore(int low, int high, ActorRef<Message> sender) implements Message {}

  record Total(int count, long sum) implements Message {}

  static Behavior<Message> create(int number) {
    return Behaviors.setup(context -> new EchoBaseline(number, context.getSelf()));
  }

  private final int number;
  private ActorRef<Message> self;
  private List<ActorRef<Message>> neighbours = List.of();
  private @Nullable ActorRef<Message> parent;
  private @Nullable CompletableFuture<Total> answer;
  private int awaited;
  private int count;
  private long sum;

  private EchoBaseline(int number, ActorRef<Message> self) {
    this.number = number;
    this.self = self;
  }

  @Override
  public Behavior<Message> receive(TypedActorContext<Message> context, Message message) {
    if (message instanceof Explore explore) {
      if (awaited == 0) {
        wake(explore.low(), explore.high(), explore.sender());
      }
      countOff();
    } else if (message instanceof Total total) {
      count += total.count();
      sum += total.sum();
      countOff();
    } else if (message instanceof Start start) {
      answer = start.answer();
      wake(start.low(), start.high(), null);
    } else if (message instanceof Meet meet) {
      self = meet.self();
      neighbours = meet.neighbours();
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Message> receiveSignal(TypedActorContext<Message> context, Signal signal) {
    return Behaviors.same();
  }

  @SuppressWarnings("ReferenceEquality") // See Meet. Calling equals would slow the baseline.
  private void wake(int low, int high, @Nullable ActorRef<Message> sender) {
    parent = sender;
    awaited = neighbours.size();
    count = low <= number && number <= high ? 1 : 0;
    sum = (long) count * number;
    var explore = new Explore(low, high, self);
    for (int i = 0; i < neighbours.size(); i++) {
      if (neighbours.get(i) != sender) {
        neighbours.get(i).tell(explore);
      }
    }
  }

  private void countOff() {
    if (--awaited == 0) {
      if (parent != null) {
        parent.tell(new Total(count, sum));
      } else {
        Objects.requireNonNull(answer).complete(new Total(count, sum));
      }
    }
  }
}
