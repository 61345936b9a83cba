package org.rollcall.worker.dispatch;

import com.typesafe.config.Config;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.stream.Stream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorRefWithCell;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.dispatch.Envelope;
import org.apache.pekko.dispatch.MailboxType;
import org.apache.pekko.dispatch.MessageQueue;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * A first-in, first-out mailbox that holds nothing while it is empty. Pekko's own keeps its last
 * node, which costs every sensor a cache miss in each round and the collector a copy.
 */
public final class SensorMailbox implements MailboxType {
  /** Gives an actor this mailbox, on the field's threads. */
  public static final Props PROPS =
      FieldThreads.PROPS.withMailboxFromConfig("rollcall.sensor-mailbox");

  /** Pekko makes a mailbox type through a constructor of this shape. */
  public SensorMailbox(ActorSystem.Settings settings, Config config) {}

  /**
   * Draws an actor's mailbox into the cache, and changes nothing. Done for many actors before any
   * is told, it lets their cache misses overlap, where each send's atomic write would wait for its
   * own. Pekko's public API has no way to a mailbox but a send.
   */
  public static void prefetch(ActorRef actor) {
    if (actor instanceof ActorRefWithCell local) {
      local.underlying().hasMessages();
    }
  }

  @Override
  public MessageQueue create(Option<ActorRef> owner, Option<ActorSystem> system) {
    return new Letters();
  }

  private static final class Letter {
    final Envelope envelope;
    @Nullable Letter next;

    Letter(Envelope envelope) {
      this.envelope = envelope;
    }
  }

  /** Senders push on a stack. The owner takes the whole stack at once and turns it over. */
  static final class Letters implements MessageQueue {
    private static final AtomicReferenceFieldUpdater<Letters, Letter> NEWEST =
        AtomicReferenceFieldUpdater.newUpdater(Letters.class, Letter.class, "newest");

    private volatile @Nullable Letter newest;

    /** Only the owner writes it, and the mailbox's status orders that before anyone's next read. */
    private @Nullable Letter oldest;

    @Override
    public void enqueue(ActorRef receiver, Envelope envelope) {
      var letter = new Letter(envelope);
      do {
        letter.next = newest;
      } while (!NEWEST.compareAndSet(this, letter.next, letter));
    }

    @Override
    public @Nullable Envelope dequeue() {
      Letter first = oldest;
      if (first == null && newest != null) {
        for (Letter letter = NEWEST.getAndSet(this, null); letter != null; ) {
          Letter older = letter.next;
          letter.next = first;
          first = letter;
          letter = older;
        }
      }
      if (first == null) {
        return null;
      }
      oldest = first.next;
      return first.envelope;
    }

    @Override
    public boolean hasMessages() {
      return newest != null || oldest != null;
    }

    @Override
    public int numberOfMessages() {
      return length(newest) + length(oldest);
    }

    @Override
    public void cleanUp(ActorRef owner, MessageQueue deadLetters) {
      for (Envelope envelope = dequeue(); envelope != null; envelope = dequeue()) {
        deadLetters.enqueue(owner, envelope);
      }
    }

    private static int length(@Nullable Letter from) {
      return (int) Stream.iterate(from, Objects::nonNull, letter -> letter.next).count();
    }
  }
}
