package org.rollcall.worker;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;
import org.rollcall.radio.Outcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.state.FieldState;
import org.rollcall.state.Snapshot;
import org.rollcall.state.Unpacker;

/**
 * A worker JVM's end of the cluster. It fetches a copy of the field's state, takes each step on
 * that copy and has its host act the step out. A round therefore needs no word on who heard whom.
 */
final class Worker extends AbstractBehavior<Worker.Message> {
  sealed interface Message {}

  /** A piece of the field's snapshot, and the number by which this worker will be known. */
  record Chunk(int member, int offset, int total, byte[] bytes) implements Message, Wire.Remote {}

  record Take(int ticket, Step step, Assignment assignment) implements Message, Wire.Remote {}

  /** The user has asked to see this JVM fail. */
  record Crash() implements Message, Wire.Remote {}

  private enum Retry implements Message {
    NOW
  }

  /** Messages between JVMs may be lost with a connection, so a request is repeated. */
  private static final Duration RETRY_AFTER = Duration.ofSeconds(3);

  /** Makes a worker that asks to be known as {@code wanted}, or by any number if that is 0. */
  static Behavior<Message> create(ActorRef<Conductor.Message> network, int wanted, Runnable crash) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new Worker(context, timers, network, wanted, crash)));
  }

  private record Loaded(IdealRadio radio, ActorRef<Host.Message> host) {}

  private final TimerScheduler<Message> timers;
  private final ActorRef<Conductor.Message> network;
  private final Runnable crash;
  private Conductor.Message request;
  private ByteBuffer snapshot = ByteBuffer.allocate(0);
  private @Nullable Loaded loaded;
  private @Nullable Outcome outcome;
  private int stepTaken;

  private Worker(
      ActorContext<Message> context,
      TimerScheduler<Message> timers,
      ActorRef<Conductor.Message> network,
      int wanted,
      Runnable crash) {
    super(context);
    this.timers = timers;
    this.network = network;
    this.crash = crash;
    this.request = new Conductor.Hello(context.getSelf(), wanted, ProcessHandle.current().pid());
    network.tell(request);
    timers.startTimerWithFixedDelay(Retry.NOW, RETRY_AFTER);
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Take.class, this::onTake)
        .onMessage(Chunk.class, this::onChunk)
        .onMessageEquals(Retry.NOW, () -> ask(request))
        .onMessage(Crash.class, unused -> onCrash())
        .onSignal(Terminated.class, unused -> onCrash())
        .build();
  }

  private Behavior<Message> onChunk(Chunk chunk) {
    if (loaded != null || chunk.offset() != snapshot.position()) {
      return this;
    }
    if (chunk.offset() == 0) {
      snapshot = ByteBuffer.allocate(chunk.total());
    }
    if (snapshot.put(chunk.bytes()).hasRemaining()) {
      return ask(new Conductor.Fetch(chunk.member(), snapshot.position()));
    }
    var in = new Unpacker(snapshot.array());
    FieldState state = Snapshot.next(in);
    List<byte[]> flagChanges = in.nextList(in::nextBytes);
    snapshot = ByteBuffer.allocate(0);
    var host =
        getContext()
            .spawn(Host.create(chunk.member(), state.field(), flagChanges, network), "host");
    getContext().watch(host);
    loaded = new Loaded(new IdealRadio(state), host);
    getContext()
        .getLog()
        .info(
            "Joined as worker {}, for a field of {} sensors",
            chunk.member(),
            state.field().sensors());
    return ask(new Conductor.Loaded(chunk.member(), host));
  }

  private Behavior<Message> onTake(Take take) {
    timers.cancel(Retry.NOW);
    Loaded here = Objects.requireNonNull(loaded);
    if (outcome == null || take.step().number() > stepTaken) {
      stepTaken = take.step().number();
      outcome = take.step().takeOn(here.radio());
    }
    here.host().tell(new Host.Play(take.ticket(), outcome, take.assignment()));
    return this;
  }

  private Behavior<Message> onCrash() {
    crash.run();
    return Behaviors.stopped();
  }

  private Behavior<Message> ask(Conductor.Message next) {
    request = next;
    network.tell(next);
    return this;
  }
}
