package org.rollcall.worker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.radio.csma.MoteObserver;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.worker.link.MemberLink;
import org.rollcall.worker.motes.FirmwareSource;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.FlagHistory;
import org.rollcall.worker.region.RegionHost;

/**
 * Takes the field's steps one at a time, while workers come and go. If a worker is lost, its
 * regions move and the round is played again, so that no sensor falls silent on that account.
 */
public final class StepCoordinator extends AbstractBehavior<StepCoordinator.Message> {
  /** What this actor takes. Only a greeting comes straight from another JVM. */
  public sealed interface Message {}

  /** Asks for a round, if it has a query, or else for some actions between rounds. */
  record Job(byte @Nullable [] query, List<FieldAction> actions, Consumer<Emulation.Result> done)
      implements Message {}

  /** Looks at the field's state between two of its steps. */
  record Inspect(Consumer<FieldState> reader) implements Message {}

  record CaptureTo(FrameCapture capture) implements Message {}

  record TraceTo(Consumer<ChannelRecord> sink) implements Message {}

  record Observe(MoteObserver observer) implements Message {}

  record CrashWorker(int member) implements Message {}

  /** A worker's process has ended, or the cluster has given it up. */
  record Lost(int member) implements Message {}

  enum Stop implements Message {
    NOW
  }

  /** A worker asks to join. */
  public record Hello(
      ActorRef<FieldWorker.Message> worker, ActorRef<MemberLink.Message> link, int wanted, long pid)
      implements Message {}

  /** A worker has its copy of the field. */
  private record Loaded(int member) implements Message {}

  /** A message to the step runner. */
  sealed interface Report extends Message {}

  /** A JVM has finished a step under the ideal radio. */
  record Done(RegionHost.Played played) implements Report {}

  /** All have finished a step under the packet radio. The actors go by member. */
  record Finished(Emulation.Result result, Map<Integer, Integer> actors, ClusterTraffic traffic)
      implements Report {}

  /** The channel's thread has failed. */
  record Broken(Throwable problem) implements Message {}

  static Behavior<Message> create(
      FieldState state,
      FirmwareSource firmware,
      Emulation.Options options,
      Consumer<Address> down,
      Listener listener) {
    return Behaviors.setup(
        context -> new StepCoordinator(context, state, firmware, options, down, listener));
  }

  /** Told of every step, on the actor's thread. */
  interface Listener {
    void stepped(StepOutcome outcome, List<ClusterMember> members, ClusterTraffic traffic);

    /** Under the packet radio, on the channel's thread: how far a step has come. */
    void reached(long micros);

    void stopped(@Nullable Throwable cause);
  }

  private final FieldState state;
  private final StepRunner stepRunner;
  private final Emulation.Options options;
  private final Consumer<Address> down;
  private final Listener listener;

  private final FlagHistory history = new FlagHistory();
  private final WorkerRoster workerRoster;
  private final Deque<Job> jobs = new ArrayDeque<>();
  private @Nullable Job running;
  private @Nullable Throwable cause;
  private int workersToCome;
  private int steps;

  private StepCoordinator(
      ActorContext<Message> context,
      FieldState state,
      FirmwareSource firmware,
      Emulation.Options options,
      Consumer<Address> down,
      Listener listener) {
    super(context);

    this.state = state;
    this.options = options;
    this.down = down;
    this.listener = listener;

    this.workersToCome = options.workers();
    ActorRef<Message> self = context.getSelf();
    // A lone JVM has nobody to write to, and is spared the start of a link.
    ActorRef<MemberLink.Message> link =
        options.clustered()
            ? context.spawn(
                MemberLink.create(letter -> route(letter, self)), "link", MemberLink.PROPS)
            : context.getSystem().ignoreRef();
    if (options.clustered()) {
      context.watch(link);
    }
    this.workerRoster = new WorkerRoster(state, history, link);
    this.stepRunner =
        switch (state.conditions().radio()) {
          case IDEAL -> new IdealStepRunner(context, state, workerRoster);
          case CSMA ->
              new PacketStepRunner(context, state, firmware, workerRoster, listener::reached);
        };
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Report.class, this::onReport)
        .onMessage(Job.class, job -> after(() -> jobs.add(job)))
        .onMessage(Inspect.class, this::onInspect)
        .onMessage(CaptureTo.class, to -> after(() -> stepRunner.captureTo(to.capture())))
        .onMessage(TraceTo.class, to -> after(() -> stepRunner.traceTo(to.sink())))
        .onMessage(Observe.class, observe -> after(() -> stepRunner.observe(observe.observer())))
        .onMessage(Hello.class, this::onHello)
        .onMessage(Loaded.class, loaded -> after(() -> workerRoster.loaded(loaded.member())))
        .onMessage(CrashWorker.class, this::onCrashWorker)
        .onMessageEquals(Stop.NOW, Behaviors::stopped)
        .onMessage(Lost.class, lost -> onLost(lost.member()))
        .onMessage(Broken.class, this::onBroken)
        .onSignal(PostStop.class, unused -> onStop())
        .build();
  }

  /** On the link's thread. No letter comes before this actor has greeted a worker. */
  private void route(WorkerProto.Letter letter, ActorRef<Message> self) {
    if (letter.hasLoadedMember()) {
      self.tell(new Loaded(letter.getLoadedMember()));
    } else {
      stepRunner.take(letter);
    }
  }

  /** The packet radio may be in the middle of a step, on a thread of its own. */
  private Behavior<Message> onInspect(Inspect inspect) {
    synchronized (state) {
      inspect.reader().accept(state);
    }
    return this;
  }

  private Behavior<Message> onCrashWorker(CrashWorker crash) {
    workerRoster.tell(crash.member(), WorkerProto.Letter.newBuilder().setCrash(true));
    return this;
  }

  private Behavior<Message> onHello(Hello hello) {
    if (!workerRoster.knows(hello.worker())) {
      int member = workerRoster.admit(hello, ActorRefResolver.get(getContext().getSystem()));
      workersToCome--;
      getContext().watchWith(hello.worker(), new Lost(member));
      getContext().getLog().info("Worker {} joined (pid {})", member, hello.pid());
    }
    return this;
  }

  private Behavior<Message> onLost(int member) {
    Optional<Address> address = workerRoster.addressOf(member);
    if (address.isEmpty()) {
      return this;
    }
    down.accept(address.get());
    int[] nodes = workerRoster.remove(member);
    getContext()
        .getLog()
        .warn(
            "Worker {} is lost; its {} sensors {}",
            member,
            nodes.length,
            options.lostSensorsDie()
                ? "count as dead"
                : workerRoster.size() == 0 ? "move to the station" : "move to the other workers");
    if (running != null
        && running.query() != null
        && (options.lostSensorsDie() || !stepRunner.survivesLoss())) {
      // This round may be the last, and would be wrong about the lost sensors. It is asked again.
      jobs.addFirst(running);
      running = housekeeping(List.of());
    }
    jobs.addFirst(
        housekeeping(
            options.lostSensorsDie()
                ? List.of(new FieldAction.Kill(new FieldAction.Listed(nodes)))
                : List.of()));
    if (running != null) {
      stepRunner.goOn();
    }
    return startNext();
  }

  private Behavior<Message> onBroken(Broken broken) {
    cause = broken.problem();
    return Behaviors.stopped();
  }

  private Behavior<Message> onReport(Report report) {
    Job job = running;
    if (job == null) {
      return this;
    }
    Optional<Emulation.Result> result = stepRunner.take(report);
    if (result.isEmpty()) {
      return this;
    }
    running = null;
    listener.stepped(
        result.get().outcome(),
        workerRoster.members(getContext().getSystem().address()),
        workerRoster.traffic());
    job.done().accept(result.get());
    return startNext();
  }

  private Behavior<Message> onStop() {
    stepRunner.close();
    listener.stopped(cause);
    return this;
  }

  private Behavior<Message> after(Runnable change) {
    change.run();
    return startNext();
  }

  private Behavior<Message> startNext() {
    if (running == null
        && workersToCome <= 0
        && !workerRoster.anyLoading()
        && (!jobs.isEmpty() || workerRoster.anyWithoutWork())) {
      Job job = jobs.isEmpty() ? housekeeping(List.of()) : jobs.remove();
      workerRoster.prepareStep();
      if (job.query() != null && !state.conditions().radio().runsFirmware()) {
        history.note(job.query());
      }
      running = job;

      stepRunner.play(new FieldStep(++steps, job.query(), job.actions()));
    }
    return this;
  }

  private static Job housekeeping(List<FieldAction> actions) {
    return new Job(null, actions, result -> {});
  }
}
