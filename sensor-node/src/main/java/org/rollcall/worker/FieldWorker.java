package org.rollcall.worker;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.proto.StateProto;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.settings.Scenario;
import org.rollcall.state.FieldSnapshot;
import org.rollcall.state.FieldState;
import org.rollcall.worker.link.MemberLink;
import org.rollcall.worker.motes.FirmwareSource;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionHost;
import org.rollcall.worker.window.WorkerChannel;

/**
 * A worker JVM's end of the cluster. It gets a copy of the field's state, and starts the host of
 * its radio. Under the ideal radio it takes each step on that copy, so a round needs no word on who
 * heard whom.
 */
public final class FieldWorker extends AbstractBehavior<FieldWorker.Message> {
  /** What this actor takes. Other JVMs only watch it, and write to its link. */
  public sealed interface Message {}

  private record Delivered(WorkerProto.Letter letter) implements Message {}

  private record Broken(Throwable problem) implements Message {}

  private enum Retry implements Message {
    NOW
  }

  /** The greeting comes before any link, and so may be lost with a connection. */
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

  private record Ideal(IdealRadio radio, ActorRef<RegionHost.Message> host) {}

  private final TimerScheduler<Message> timers;
  private final ActorRef<StepCoordinator.Message> network;
  private final Options options;
  private final ActorRef<Message> self;
  private final ActorRef<MemberLink.Message> link;

  // One of these two, once the field is here.
  private volatile @Nullable WorkerChannel channel;
  private volatile @Nullable Ideal ideal;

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
    this.self = context.getSelf();
    this.link = context.spawn(MemberLink.create(this::route), "link", MemberLink.PROPS);
    context.watch(link);
    greet();
    timers.startTimerWithFixedDelay(Retry.NOW, RETRY_AFTER);
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Delivered.class, delivered -> onLetter(delivered.letter()))
        .onMessageEquals(Retry.NOW, this::greet)
        .onMessage(Broken.class, this::onBroken)
        .onSignal(Terminated.class, unused -> onCrash())
        .onSignal(PostStop.class, unused -> onStop())
        .build();
  }

  /** On the link's thread. */
  private void route(WorkerProto.Letter letter) {
    switch (letter.getKindCase()) {
      case WELCOME, CRASH, TAKE -> self.tell(new Delivered(letter));
      case BATCH ->
          Objects.requireNonNull(ideal).host().tell(new RegionHost.Batch(letter.getBatch()));
      default -> Objects.requireNonNull(channel).take(letter);
    }
  }

  private Behavior<Message> greet() {
    network.tell(
        new StepCoordinator.Hello(self, link, options.wanted(), ProcessHandle.current().pid()));
    return this;
  }

  private Behavior<Message> onLetter(WorkerProto.Letter letter) throws IOException {
    if (letter.hasTake()) {
      return onTake(letter.getTake());
    }
    return letter.hasWelcome() ? onWelcome(letter.getWelcome()) : onCrash();
  }

  private Behavior<Message> onWelcome(WorkerProto.Welcome in) throws IOException {
    timers.cancel(Retry.NOW);
    int member = in.getMember();
    FieldState state = FieldSnapshot.read(StateProto.State.parseFrom(in.getState()));
    FirmwareSource firmware;
    try {
      Scenario settings =
          state.conditions().settings().withFirmwareCommand(options.firmwareCommand());
      firmware = FirmwareSource.of(settings, state.field().sensors());
    } catch (BadInputException lacking) {
      options.refuse().accept(lacking);
      return Behaviors.stopped();
    }
    ActorRef<MemberLink.Message> station = paths().resolveActorRef(in.getStation());
    Consumer<WorkerProto.Letter.Builder> toStation =
        letter -> link.tell(new MemberLink.Send(station, letter.build()));
    if (state.conditions().radio().runsFirmware()) {
      channel =
          new WorkerChannel(
              getContext(),
              member,
              state,
              firmware,
              toStation,
              problem -> self.tell(new Broken(problem)));
    } else {
      List<byte[]> flagChanges =
          in.getFlagChangesList().stream().map(ByteString::toByteArray).toList();
      ideal =
          new Ideal(
              new IdealRadio(state),
              RegionHost.spawn(
                  getContext(),
                  member,
                  state,
                  flagChanges,
                  played -> toStation.accept(done(played))));
    }
    getContext()
        .getLog()
        .info("Joined as worker {}, for a field of {} sensors", member, state.field().sensors());
    toStation.accept(WorkerProto.Letter.newBuilder().setLoadedMember(member));
    return this;
  }

  /** It may be the last step again, under a new ticket. */
  private Behavior<Message> onTake(WorkerProto.Take take) {
    Ideal here = Objects.requireNonNull(ideal);
    if (outcome == null || take.getStep() > stepTaken) {
      stepTaken = take.getStep();
      outcome = FieldStep.read(take).takeOn(here.radio());
    }
    RegionAssignment assignment = RegionAssignment.read(take.getAssignment(), paths());
    here.host().tell(new RegionHost.Play(take.getTicket(), outcome, assignment));
    return this;
  }

  private Behavior<Message> onBroken(Broken broken) {
    getContext().getLog().error("The channel has failed", broken.problem());
    return onCrash();
  }

  private Behavior<Message> onCrash() {
    options.crash().run();
    return Behaviors.stopped();
  }

  private Behavior<Message> onStop() {
    Optional.ofNullable(channel).ifPresent(WorkerChannel::close);
    return this;
  }

  private ActorRefResolver paths() {
    return ActorRefResolver.get(getContext().getSystem());
  }

  private static WorkerProto.Letter.Builder done(RegionHost.Played played) {
    var out = WorkerProto.Done.newBuilder().setTicket(played.ticket()).setMember(played.member());
    return WorkerProto.Letter.newBuilder()
        .setDone(out.setActors(played.actors()).setSent(played.sent().write()));
  }
}
