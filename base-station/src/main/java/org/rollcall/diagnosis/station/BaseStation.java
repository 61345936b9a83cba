package org.rollcall.diagnosis.station;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.FailureException;
import org.rollcall.protocol.SeededRandom;

/**
 * The base-station actor. A driver is sequential code that blocks on each test, so it runs on a
 * thread of its own and hands its queries to this actor, which sends them or holds them back.
 */
public final class BaseStation extends AbstractBehavior<BaseStation.Message> {
  /** What the station can be told. */
  public sealed interface Message {}

  /** Starts a diagnosis. The reader is given each round, on the driver's thread. */
  public record Diagnose(
      StationInput stationInput,
      Consumer<RoundRecord> reader,
      CompletableFuture<StationResult> answer)
      implements Message {}

  /** Governs the rounds, of this diagnosis and of later ones. */
  public enum Control implements Message {
    /** Sends no more queries. */
    PAUSE,
    /** Sends one more query, and then pauses. */
    STEP,
    RESUME,
    /** Ends the diagnosis at its next query. */
    CANCEL,
    /** Stops the actor. */
    STOP
  }

  private record Send(long pauseMicros, byte[] query, CompletableFuture<StationRadio.Echo> echo)
      implements Message {}

  private record Concluded(Runnable answer) implements Message {}

  public static Behavior<Message> create(StationRadio stationRadio) {
    return Behaviors.setup(context -> new BaseStation(context, stationRadio));
  }

  private static final long UNLIMITED = Long.MAX_VALUE;

  private final StationRadio stationRadio;
  private final StationMemory memory = new StationMemory();
  private @Nullable Send held;
  private long allowedRounds = UNLIMITED;
  private int diagnoses;
  private @Nullable Diagnose running;
  private boolean cancelled;
  private boolean stopping;

  private BaseStation(ActorContext<Message> context, StationRadio stationRadio) {
    super(context);
    this.stationRadio = stationRadio;
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Send.class, this::onSend)
        .onMessage(Diagnose.class, this::onDiagnose)
        .onMessage(Control.class, this::onControl)
        .onMessage(Concluded.class, this::onConcluded)
        .onSignal(PostStop.class, unused -> onStopped())
        .build();
  }

  private Behavior<Message> onDiagnose(Diagnose request) {
    if (running != null) {
      request
          .answer()
          .completeExceptionally(new FailureException("a diagnosis is running already"));
      return this;
    }
    running = request;
    cancelled = false;
    ActorRef<Message> self = getContext().getSelf();
    StationRadio throughSelf =
        (pauseMicros, query) -> {
          var echo = new CompletableFuture<StationRadio.Echo>();
          self.tell(new Send(pauseMicros, query, echo));
          return echo;
        };
    int diagnosis =
        (int) SeededRandom.stream(request.stationInput().seed(), "search") + ++diagnoses;
    var procedure =
        new DiagnosisProcedure(
            request.stationInput(), diagnosis, memory, throughSelf, request.reader());
    var driverThreads =
        getContext().getSystem().dispatchers().lookup(DispatcherSelector.blocking());
    getContext()
        .pipeToSelf(
            CompletableFuture.supplyAsync(procedure::run, driverThreads),
            (finding, problem) -> new Concluded(() -> settle(request.answer(), finding, problem)));
    return this;
  }

  private Behavior<Message> onConcluded(Concluded concluded) {
    running = null;
    concluded.answer().run();
    return stopping ? Behaviors.stopped() : this;
  }

  /** The node may go down in the middle of a diagnosis, and no one must wait for it then. */
  private Behavior<Message> onStopped() {
    if (running != null) {
      running.answer().completeExceptionally(new FailureException("the station has stopped"));
    }
    cancelled = true;
    return release();
  }

  private Behavior<Message> onSend(Send send) {
    held = send;
    return release();
  }

  private Behavior<Message> onControl(Control control) {
    switch (control) {
      case PAUSE -> allowedRounds = 0;
      case STEP -> allowedRounds = allowedRounds == UNLIMITED ? 1 : allowedRounds + 1;
      case RESUME -> allowedRounds = UNLIMITED;
      case CANCEL -> cancelled = true;
      case STOP -> stopping = true;
    }
    return stopping && running == null ? Behaviors.stopped() : release();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The outcome reaches the driver through the echo.
  private Behavior<Message> release() {
    Send send = held;
    if (send != null && (cancelled || stopping)) {
      held = null;
      send.echo().completeExceptionally(new FailureException("the diagnosis was cancelled"));
    } else if (send != null && allowedRounds > 0) {
      held = null;
      allowedRounds -= allowedRounds == UNLIMITED ? 0 : 1;
      stationRadio
          .broadcast(send.pauseMicros(), send.query())
          .whenComplete((echo, problem) -> settle(send.echo(), echo, problem));
    }
    return this;
  }

  private static <T> void settle(
      CompletableFuture<T> future, @Nullable T value, @Nullable Throwable problem) {
    if (problem == null) {
      future.complete(value);
    } else {
      future.completeExceptionally(problem);
    }
  }
}
