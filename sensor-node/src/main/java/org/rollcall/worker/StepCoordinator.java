package org.rollcall.worker;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.radio.csma.MoteObserver;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.FlagHistory;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionHost;
import org.rollcall.worker.window.FirmwareSource;
import org.rollcall.worker.window.MoteHost;
import org.rollcall.worker.window.WindowAnswers;

/**
 * Takes the field's steps one at a time, while workers come and go. If a worker is lost, its
 * regions move and the step is played again, so that no sensor falls silent on that account.
 */
public final class StepCoordinator extends AbstractBehavior<StepCoordinator.Message> {
  /** What this actor takes. The public ones may come from another JVM. */
  public sealed interface Message {}

  /** Asks for a round, if it has a query, or else for some actions between rounds. */
  record Job(byte @Nullable [] query, List<FieldAction> actions, Consumer<Emulation.Result> done)
      implements Message {}

  /** Looks at the field's state between two of its steps. */
  record Inspect(Consumer<FieldState> reader) implements Message {}

  record CaptureTo(FrameCapture capture) implements Message {}

  record Observe(MoteObserver observer) implements Message {}

  record CrashWorker(int member) implements Message {}

  /** A worker's process has ended, or the cluster has given it up. */
  record Lost(int member) implements Message {}

  enum Stop implements Message {
    NOW
  }

  /** A worker asks to join. */
  public record Hello(ActorRef<FieldWorker.Message> worker, int wanted, long pid)
      implements Message {}

  /** A worker asks for more of the snapshot. */
  public record Fetch(int member, int offset) implements Message {}

  /** A worker has its copy of the field. */
  public record Loaded(int member, ActorRef<RegionHost.Message> host) implements Message {}

  /** A JVM's message to the step runner. */
  public sealed interface Report extends Message {}

  /** A JVM has finished a step under the ideal radio. */
  public record Done(RegionHost.Played played) implements Report {}

  /** A JVM's motes have answered a window of the packet radio. */
  public record Answered(WindowAnswers answers) implements Report {}

  private enum Overdue implements Message {
    STEP
  }

  static Behavior<Message> create(
      FieldState state,
      FirmwareSource firmware,
      Emulation.Options options,
      Consumer<Address> down,
      Listener listener) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers ->
                    new StepCoordinator(
                        context, timers, state, firmware, options, down, listener)));
  }

  /** Told of every step, on the actor's thread. */
  interface Listener {
    void stepped(StepOutcome outcome, List<ClusterMember> members, ClusterTraffic traffic);

    void stopped();
  }

  private final TimerScheduler<Message> timers;
  private final FieldState state;
  private final StepRunner stepRunner;
  private final Emulation.Options options;
  private final Consumer<Address> down;
  private final Listener listener;
  private final Duration firstPatience;
  private final Duration forStarting;
  private final FlagHistory history = new FlagHistory();
  private final WorkerRoster workerRoster;
  private final Deque<Job> jobs = new ArrayDeque<>();
  private @Nullable Job running;
  private Duration patience = Duration.ZERO;
  private int workersToCome;
  private int steps;

  private StepCoordinator(
      ActorContext<Message> context,
      TimerScheduler<Message> timers,
      FieldState state,
      FirmwareSource firmware,
      Emulation.Options options,
      Consumer<Address> down,
      Listener listener) {
    super(context);
    this.timers = timers;
    this.state = state;
    this.options = options;
    this.down = down;
    this.listener = listener;
    // Starting a million actors, or a thousand processes, is slow but no fault.
    int sensors = state.field().sensors();
    this.forStarting = Duration.ofMillis(firmware.isExternal() ? sensors * 500L : sensors / 20);
    this.firstPatience =
        context.getSystem().settings().config().getDuration("rollcall.step-patience");
    this.workersToCome = options.workers();
    ActorRef<Message> self = context.getSelf();
    var host =
        context.spawn(
            RegionHost.create(
                RegionAssignment.STATION,
                state.field(),
                List.of(),
                played -> self.tell(new Done(played))),
            "host");
    context.watch(host);
    this.workerRoster = new WorkerRoster(state, history, host);
    this.stepRunner =
        switch (state.conditions().radio()) {
          case IDEAL -> new IdealStepRunner(new IdealRadio(state), workerRoster);
          case CSMA ->
              new PacketStepRunner(
                  new PacketRadio(state),
                  state.field().sensors(),
                  workerRoster,
                  MoteHost.spawn(
                      context,
                      RegionAssignment.STATION,
                      state,
                      firmware,
                      answers -> self.tell(new Answered(answers))));
        };
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Report.class, this::onReport)
        .onMessage(Job.class, job -> after(() -> jobs.add(job)))
        .onMessage(Inspect.class, inspect -> after(() -> inspect.reader().accept(state)))
        .onMessage(CaptureTo.class, to -> after(() -> stepRunner.captureTo(to.capture())))
        .onMessage(Observe.class, observe -> after(() -> stepRunner.observe(observe.observer())))
        .onMessage(Hello.class, this::onHello)
        .onMessage(
            Fetch.class,
            fetch -> after(() -> workerRoster.sendChunk(fetch.member(), fetch.offset())))
        .onMessage(
            Loaded.class,
            loaded -> after(() -> workerRoster.loaded(loaded.member(), loaded.host())))
        .onMessage(
            CrashWorker.class,
            crash -> after(() -> workerRoster.tell(crash.member(), new FieldWorker.Crash())))
        .onMessageEquals(Stop.NOW, Behaviors::stopped)
        .onMessage(Lost.class, lost -> onLost(lost.member()))
        .onMessageEquals(Overdue.STEP, this::onOverdue)
        .onSignal(PostStop.class, unused -> onStop())
        .build();
  }

  private Behavior<Message> onHello(Hello hello) {
    boolean isNew = workerRoster.numberOf(hello.worker()).isEmpty();
    int member = workerRoster.admit(hello);
    if (isNew) {
      workersToCome--;
      getContext().watchWith(hello.worker(), new Lost(member));
      getContext().getLog().info("Worker {} joined (pid {})", member, hello.pid());
    }
    workerRoster.sendChunk(member, 0);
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
      stepRunner.playAgain();
      watchTheClock();
    }
    return startNext();
  }

  private Behavior<Message> onOverdue() {
    if (running != null) {
      getContext()
          .getLog()
          .warn(
              "No word from members {} for {} s; asking again",
              stepRunner.awaited(),
              patience.toSeconds());
      patience = patience.multipliedBy(2);
      stepRunner.playAgain();
      watchTheClock();
    }
    return this;
  }

  private Behavior<Message> onReport(Report report) {
    Job job = running;
    if (job == null) {
      return this;
    }
    Optional<Emulation.Result> result = stepRunner.take(report);
    if (result.isEmpty()) {
      watchTheClock();
      return this;
    }
    running = null;
    timers.cancel(Overdue.STEP);
    listener.stepped(
        result.get().outcome(),
        workerRoster.members(getContext().getSystem().address()),
        workerRoster.traffic());
    job.done().accept(result.get());
    return startNext();
  }

  private Behavior<Message> onStop() {
    listener.stopped();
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
      patience = firstPatience;
      stepRunner.play(new FieldStep(++steps, job.query(), job.actions()));
      watchTheClock();
    }
    return this;
  }

  private void watchTheClock() {
    if (workerRoster.size() > 0) {
      timers.startSingleTimer(Overdue.STEP, patience.plus(forStarting));
    } else {
      timers.cancel(Overdue.STEP);
    }
  }

  private static Job housekeeping(List<FieldAction> actions) {
    return new Job(null, actions, result -> {});
  }
}
