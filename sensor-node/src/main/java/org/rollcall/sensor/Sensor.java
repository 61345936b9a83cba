package org.rollcall.sensor;

import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.buffer.UplinkOutcome;

/**
 * One sensor. It decodes a query, updates its flags, merges its children's replies with its own and
 * sends the result. Its state is a few words and a bounded reply, in a field of any size.
 *
 * <p>It extends {@link ExtensibleBehavior} because a {@code Receive} of its own would cost each of
 * a million sensors a list of handlers.
 */
public final class Sensor extends ExtensibleBehavior<Sensor.Message> {
  /** What a sensor can be told. */
  public sealed interface Message {}

  /**
   * The first copy of a query to arrive.
   *
   * @param ticket tells this round's messages from those of an abandoned attempt
   * @param frames how many frames of replies will reach this sensor before its turn to send
   * @param parent the address that its own reply must bear
   * @param fate what the link to its parent will make of that reply
   * @param uplink where that reply goes
   */
  public record Heard(
      int ticket, byte[] query, int frames, int parent, UplinkOutcome fate, ActorRef<Answer> uplink)
      implements Message {}

  /** A reply on its way to a parent. */
  public record Answer(int ticket, int parent, byte[] frame) implements Message {}

  /** Earlier queries, for a sensor that has moved to this JVM and must not lose its flags. */
  public record Recall(List<byte[]> queries) implements Message {}

  public static Behavior<Message> create(int number) {
    return Behaviors.setup(context -> new Sensor(number));
  }

  private record OpenRound(Heard heard, ReplyBuffer reply) {}

  private final QueryResponder responder;
  private @Nullable OpenRound open;
  private int awaited;

  private Sensor(int number) {
    this.responder = new QueryResponder(number);
  }

  @Override
  public Behavior<Message> receive(TypedActorContext<Message> context, Message message) {
    if (message instanceof Heard heard) {
      onHeard(heard);
    } else if (message instanceof Answer answer) {
      onAnswer(answer);
    } else if (message instanceof Recall recall) {
      recall.queries().forEach(query -> responder.follow(Query.decode(query)));
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Message> receiveSignal(TypedActorContext<Message> context, Signal signal) {
    return Behaviors.same();
  }

  private void onHeard(Heard heard) {
    ReplyBuffer reply = responder.answer(Query.decode(heard.query()));
    if (heard.fate().retried()) {
      reply.addRetry(responder.number());
    }
    awaited = heard.frames();
    sendWhatIsReady(new OpenRound(heard, reply));
  }

  private void onAnswer(Answer answer) {
    OpenRound round = open;
    if (round != null && round.heard().ticket() == answer.ticket()) {
      round.reply().add(answer.frame());
      awaited--;
      sendWhatIsReady(round);
    }
  }

  /**
   * Full frames go on at once. But a reply that the link will break off waits for all children, or
   * else the order of their threads would decide who is in the part that arrives.
   */
  private void sendWhatIsReady(OpenRound round) {
    UplinkOutcome fate = round.heard().fate();
    ReplyBuffer reply = round.reply();
    open = awaited == 0 ? null : round;
    if (fate.whole()) {
      while (awaited == 0 ? !reply.isEmpty() : reply.hasFrameToPassOn()) {
        send(round);
      }
    } else if (awaited == 0) {
      for (int frame = 0; frame < Math.max(1, fate.frames()); frame++) {
        send(round);
      }
    }
  }

  private static void send(OpenRound round) {
    Heard heard = round.heard();
    heard.uplink().tell(new Answer(heard.ticket(), heard.parent(), round.reply().takeFrame()));
  }
}
