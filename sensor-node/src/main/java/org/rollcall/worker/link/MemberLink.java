package org.rollcall.worker.link;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.rollcall.proto.WorkerProto;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A JVM's end of its links to the others. Pekko drops a message above 256 KiB, and loses messages
 * when its queue is full or a connection breaks. So a letter goes in numbered pieces, of which only
 * some are under way at once, and those without a receipt are sent again.
 */
public final class MemberLink extends AbstractBehavior<MemberLink.Message> {
  /** What a link takes. */
  public sealed interface Message {}

  /** Has a letter delivered once, after all earlier ones for the same JVM, while that JVM lasts. */
  public record Send(ActorRef<Message> to, WorkerProto.Letter letter) implements Message {}

  /** A piece from another JVM, which may be the last of its letter. */
  public record Piece(ActorRef<Message> from, long number, boolean last, ByteString bytes)
      implements Message {}

  /** Another JVM has all pieces below a number. */
  public record Receipt(ActorRef<Message> from, long next) implements Message {}

  private record Gone(ActorRef<Message> peer) implements Message {}

  enum Tick implements Message {
    NOW
  }

  /** On the thread that writes to the network, which saves a letter two hand-overs. */
  public static final Props PROPS =
      DispatcherSelector.fromConfig("pekko.remote.default-remote-dispatcher");

  // The context's own logger takes its name from the stack, and here would pass for Pekko's.
  private static final Logger LOG = LoggerFactory.getLogger(MemberLink.class);

  static final int PIECE_BYTES = 64 * 1024;
  private static final int MAX_UNDER_WAY = 64;
  private static final int PIECES_A_RECEIPT = MAX_UNDER_WAY / 4;
  private static final int TICKS_OF_PATIENCE = 4;

  /** Hands each letter that arrives to a receiver, which must not block. */
  public static Behavior<Message> create(Consumer<WorkerProto.Letter> receiver) {
    return Behaviors.setup(
        context -> Behaviors.withTimers(timers -> new MemberLink(context, timers, receiver)));
  }

  private static final class Peer {
    final Queue<Piece> waiting = new ArrayDeque<>();
    final Queue<Piece> underWay = new ArrayDeque<>();
    long sent;
    int silentTicks;

    ByteString partLetter = ByteString.EMPTY;
    long received;
    int receiptsOwed;
  }

  private final Consumer<WorkerProto.Letter> receiver;
  private final Duration patience;
  private final Map<ActorRef<Message>, Peer> peers = new HashMap<>();

  private MemberLink(
      ActorContext<Message> context,
      TimerScheduler<Message> timers,
      Consumer<WorkerProto.Letter> receiver) {
    super(context);
    this.receiver = receiver;
    this.patience = context.getSystem().settings().config().getDuration("rollcall.step-patience");
    timers.startTimerWithFixedDelay(Tick.NOW, patience.dividedBy(TICKS_OF_PATIENCE));
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Send.class, this::onSend)
        .onMessage(Piece.class, this::onPiece)
        .onMessage(Receipt.class, this::onReceipt)
        .onMessageEquals(Tick.NOW, this::onTick)
        .onMessage(Gone.class, this::onGone)
        .build();
  }

  private Behavior<Message> onSend(Send send) {
    Peer peer = peer(send.to());
    ByteString bytes = send.letter().toByteString();
    int end = 0;
    do {
      int start = end;
      end = Math.min(bytes.size(), start + PIECE_BYTES);
      peer.waiting.add(
          new Piece(
              getContext().getSelf(),
              peer.sent++,
              end == bytes.size(),
              bytes.substring(start, end)));
    } while (end < bytes.size());
    return sendWaiting(send.to(), peer);
  }

  private Behavior<Message> onPiece(Piece piece) throws InvalidProtocolBufferException {
    Peer peer = peer(piece.from());
    if (piece.number() == peer.received) {
      peer.received++;
      peer.partLetter = peer.partLetter.concat(piece.bytes());
      if (piece.last() && !peer.partLetter.isEmpty()) {
        receiver.accept(WorkerProto.Letter.parseFrom(peer.partLetter));
        peer.partLetter = ByteString.EMPTY;
      }
    }
    if (++peer.receiptsOwed >= PIECES_A_RECEIPT) {
      sendReceipt(piece.from(), peer);
    }
    return this;
  }

  private Behavior<Message> onReceipt(Receipt receipt) {
    Peer peer = peer(receipt.from());
    while (!peer.underWay.isEmpty() && peer.underWay.element().number() < receipt.next()) {
      peer.underWay.remove();
      peer.silentTicks = 0;
    }
    return sendWaiting(receipt.from(), peer);
  }

  private Behavior<Message> onTick() {
    peers.forEach(
        (to, peer) -> {
          if (peer.receiptsOwed > 0) {
            sendReceipt(to, peer);
          }
          if (peer.underWay.isEmpty()) {
            // A blank letter finds out a JVM that has stalled while it owed us no receipt.
            onSend(new Send(to, WorkerProto.Letter.getDefaultInstance()));
          } else if (++peer.silentTicks % TICKS_OF_PATIENCE == 0) {
            long seconds = patience.multipliedBy(peer.silentTicks / TICKS_OF_PATIENCE).toSeconds();
            LOG.warn(
                "No word from {} for {} s; sending again", to.path().address().hostPort(), seconds);
            peer.underWay.forEach(to::tell);
          }
        });
    return this;
  }

  private Behavior<Message> onGone(Gone gone) {
    peers.remove(gone.peer());
    return this;
  }

  private Behavior<Message> sendWaiting(ActorRef<Message> to, Peer peer) {
    while (!peer.waiting.isEmpty() && peer.underWay.size() < MAX_UNDER_WAY) {
      Piece piece = peer.waiting.remove();
      peer.underWay.add(piece);
      to.tell(piece);
    }
    return this;
  }

  private void sendReceipt(ActorRef<Message> to, Peer peer) {
    peer.receiptsOwed = 0;
    to.tell(new Receipt(getContext().getSelf(), peer.received));
  }

  private Peer peer(ActorRef<Message> link) {
    return peers.computeIfAbsent(
        link,
        unused -> {
          getContext().watchWith(link, new Gone(link));
          return new Peer();
        });
  }
}
