package org.rollcall.worker;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.proto.WindowProto;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.settings.Scenario;
import org.rollcall.state.FieldSnapshot;
import org.rollcall.state.FieldState;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionHost;
import org.rollcall.worker.window.FirmwareSource;
import org.rollcall.worker.window.MoteHost;
import org.rollcall.worker.window.Window;
import org.rollcall.worker.window.WindowCodec;

/**
 * A worker JVM's end of the cluster. It fetches a copy of the field's state, takes each step on
 * that copy and has its host act the step out. A round therefore needs no word on who heard whom.
 */
public final class FieldWorker extends AbstractBehavior<FieldWorker.Message> {
  /** What this actor takes. The public ones may come from another JVM. */
  public sealed interface Message {}

  /** A piece of the field's snapshot, and the number by which this worker will be known. */
  public record Chunk(WorkerProto.Chunk piece) implements Message {}

  /** The next step, or the last one again under a new ticket. */
  public record Take(int ticket, FieldStep step, RegionAssignment assignment) implements Message {}

  /** Work for this JVM's motes, under the packet radio. */
  public record Cues(WindowProto.Window window) implements Message {}

  /** The user has asked to see this JVM fail. */
  public record Crash() implements Message {}

  private enum Retry implements Message {
    NOW
  }

  /** Messages between JVMs may be lost with a connection, so a request is repeated. */
  private static final Duration RETRY_AFTER = Duration.ofSeconds(3);

  /**
   * What a worker's JVM was started with.
   *
   * @param wanted the number that it asks to be known as, or 0 for any
   * @param refuse is told why this JVM cannot host the field
   */
  record Options(
      int wanted,
      @Nullable String firmwareCommand,
      Runnable crash,
      Consumer<BadInputException> refuse) {}

  static Behavior<Message> create(ActorRef<StepCoordinator.Message> network, Options options) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new FieldWorker(context, timers, network, options)));
  }

  private record Loaded(
      IdealRadio radio, ActorRef<RegionHost.Message> host, @Nullable ActorRef<Window> motes) {}

  private final TimerScheduler<Message> timers;
  private final ActorRef<StepCoordinator.Message> network;
  private final Options options;
  private StepCoordinator.Message request;
  private ByteBuffer snapshot = ByteBuffer.allocate(0);
  private @Nullable Loaded loaded;
  private @Nullable StepOutcome outcome;
  private int stepTaken;

  private FieldWorker(
      ActorContext<Message> context,
      TimerScheduler<Message> timers,
      ActorRef<StepCoordinator.Message> network,
      Options options) {
    super(context);
    this.timers = timers;
    this.network = network;
    this.options = options;
    this.request =
        new StepCoordinator.Hello(
            context.getSelf(), options.wanted(), ProcessHandle.current().pid());
    network.tell(request);
    timers.startTimerWithFixedDelay(Retry.NOW, RETRY_AFTER);
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Take.class, this::onTake)
        .onMessage(Cues.class, this::onCues)
        .onMessage(Chunk.class, chunk -> onChunk(chunk.piece()))
        .onMessageEquals(Retry.NOW, () -> ask(request))
        .onMessage(Crash.class, unused -> onCrash())
        .onSignal(Terminated.class, unused -> onCrash())
        .build();
  }

  private Behavior<Message> onChunk(WorkerProto.Chunk chunk) throws IOException {
    if (loaded != null || chunk.getOffset() != snapshot.position()) {
      return this;
    }
    if (chunk.getOffset() == 0) {
      snapshot = ByteBuffer.allocate(chunk.getTotal());
    }
    if (snapshot.put(chunk.getBytes().asReadOnlyByteBuffer()).hasRemaining()) {
      return ask(new StepCoordinator.Fetch(chunk.getMember(), snapshot.position()));
    }
    var in = WorkerProto.Welcome.parseFrom(snapshot.array());
    FieldState state = FieldSnapshot.read(in.getState());
    List<byte[]> flagChanges =
        in.getFlagChangesList().stream().map(ByteString::toByteArray).toList();
    snapshot = ByteBuffer.allocate(0);
    FirmwareSource firmware;
    try {
      Scenario settings =
          state.conditions().settings().withFirmwareCommand(options.firmwareCommand());
      firmware = FirmwareSource.of(settings, state.field().sensors());
    } catch (BadInputException lacking) {
      options.refuse().accept(lacking);
      return Behaviors.stopped();
    }
    var host =
        getContext()
            .spawn(
                RegionHost.create(
                    chunk.getMember(),
                    state.field(),
                    flagChanges,
                    played -> network.tell(new StepCoordinator.Done(played))),
                "host");
    getContext().watch(host);
    var motes =
        state.conditions().radio().runsFirmware()
            ? MoteHost.spawn(
                getContext(),
                chunk.getMember(),
                state,
                firmware,
                answers ->
                    WindowCodec.split(answers)
                        .forEach(part -> network.tell(new StepCoordinator.Answered(part))))
            : null;
    loaded = new Loaded(new IdealRadio(state), host, motes);
    getContext()
        .getLog()
        .info(
            "Joined as worker {}, for a field of {} sensors",
            chunk.getMember(),
            state.field().sensors());
    return ask(new StepCoordinator.Loaded(chunk.getMember(), host));
  }

  private Behavior<Message> onTake(Take take) {
    timers.cancel(Retry.NOW);
    Loaded here = Objects.requireNonNull(loaded);
    if (outcome == null || take.step().number() > stepTaken) {
      stepTaken = take.step().number();
      outcome = take.step().takeOn(here.radio());
    }
    here.host().tell(new RegionHost.Play(take.ticket(), outcome, take.assignment()));
    return this;
  }

  private Behavior<Message> onCues(Cues cues) {
    timers.cancel(Retry.NOW);
    Objects.requireNonNull(Objects.requireNonNull(loaded).motes())
        .tell(WindowCodec.read(cues.window()));
    return this;
  }

  private Behavior<Message> onCrash() {
    options.crash().run();
    return Behaviors.stopped();
  }

  private Behavior<Message> ask(StepCoordinator.Message next) {
    request = next;
    network.tell(next);
    return this;
  }
}
