package org.rollcall.worker;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import org.rollcall.radio.Outcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.state.Action;
import org.rollcall.state.FieldState;
import org.rollcall.worker.region.Assignment;
import org.rollcall.worker.region.FlagHistory;
import org.rollcall.worker.region.Host;
import org.rollcall.worker.region.Traffic;

/**
 * Takes the field's steps one at a time and has every JVM act each one out. If a worker is lost,
 * its regions move and the same step is played again, so that no sensor falls silent on that
 * account.
 */
public final class Conductor extends AbstractBehavior<Conductor.Message> {
  /** What this actor takes. The public ones may come from another JVM. */
  public sealed interface Message {}

  /** Asks for a round, if it has a query, or else for some actions between rounds. */
  record Job(byte @Nullable [] query, List<Action> actions, Consumer<Emulation.Result> done)
      implements Message {}

  /** Looks at the field's state between two of its steps. */
  record Inspect(Consumer<FieldState> reader) implements Message {}

  record CrashWorker(int member) implements Message {}

  /** A worker's process has ended, or the cluster has given it up. */
  record Lost(int member) implements Message {}

  enum Stop implements Message {
    NOW
  }

  /** A worker asks to join. */
  public record Hello(ActorRef<Worker.Message> worker, int wanted, long pid) implements Message {}

  /** A worker asks for more of the snapshot. */
  public record Fetch(int member, int offset) implements Message {}

  /** A worker has its copy of the field. */
  public record Loaded(int member, ActorRef<Host.Message> host) implements Message {}

  /** A JVM has finished a step. */
  public record Done(Host.Played played) implements Message {}

  private enum Overdue implements Message {
    STEP
  }

  static Behavior<Message> create(
      FieldState state, Emulation.Options options, Consumer<Address> down, Listener listener) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> new Conductor(context, timers, state, options, down, listener)));
  }

  /** Told of every step, on the actor's thread. */
  interface Listener {
    void stepped(Outcome outcome, List<Member> members, Traffic traffic);

    void stopped();
  }

  /** The step under way. */
  private static final class Flight {
    Job job;
    final Step step;
    final Set<Integer> awaited = new HashSet<>();
    @Nullable Outcome outcome;
    List<byte[]> replies = List.of();
    Duration patience;

    Flight(Job job, Step step, Duration patience) {
      this.job = job;
      this.step = step;
      this.patience = patience;
    }
  }

  private final TimerScheduler<Message> timers;
  private final FieldState state;
  private final IdealRadio radio;
  private final Emulation.Options options;
  private final Consumer<Address> down;
  private final Listener listener;
  private final Duration firstPatience;
  private final FlagHistory history = new FlagHistory();
  private final Crew crew;
  private final Deque<Job> jobs = new ArrayDeque<>();
  private @Nullable Flight flight;
  private Traffic traffic = Traffic.NONE;
  private int workersToCome;
  private int steps;
  private int ticket;

  private Conductor(
      ActorContext<Message> context,
      TimerScheduler<Message> timers,
      FieldState state,
      Emulation.Options options,
      Consumer<Address> down,
      Listener listener) {
    super(context);
    this.timers = timers;
    this.state = state;
    this.radio = new IdealRadio(state);
    this.options = options;
    this.down = down;
    this.listener = listener;
    this.firstPatience =
        context.getSystem().settings().config().getDuration("rollcall.step-patience");
    this.workersToCome = options.workers();
    ActorRef<Message> self = context.getSelf();
    var host =
        context.spawn(
            Host.create(
                Assignment.STATION,
                state.field(),
                List.of(),
                played -> self.tell(new Done(played))),
            "host");
    context.watch(host);
    this.crew = new Crew(state, history, host);
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Done.class, done -> onDone(done.played()))
        .onMessage(Job.class, job -> after(() -> jobs.add(job)))
        .onMessage(Inspect.class, inspect -> after(() -> inspect.reader().accept(state)))
        .onMessage(Hello.class, this::onHello)
        .onMessage(
            Fetch.class, fetch -> after(() -> crew.sendChunk(fetch.member(), fetch.offset())))
        .onMessage(Loaded.class, loaded -> after(() -> crew.loaded(loaded.member(), loaded.host())))
        .onMessage(
            CrashWorker.class, crash -> after(() -> crew.tell(crash.member(), new Worker.Crash())))
        .onMessageEquals(Stop.NOW, Behaviors::stopped)
        .onMessage(Lost.class, lost -> onLost(lost.member()))
        .onMessageEquals(Overdue.STEP, this::onOverdue)
        .onSignal(PostStop.class, unused -> onStop())
        .build();
  }

  private Behavior<Message> onHello(Hello hello) {
    boolean isNew = crew.numberOf(hello.worker()).isEmpty();
    int member = crew.admit(hello);
    if (isNew) {
      workersToCome--;
      getContext().watchWith(hello.worker(), new Lost(member));
      getContext().getLog().info("Worker {} joined (pid {})", member, hello.pid());
    }
    crew.sendChunk(member, 0);
    return this;
  }

  private Behavior<Message> onLost(int member) {
    Optional<Address> address = crew.addressOf(member);
    if (address.isEmpty()) {
      return this;
    }
    down.accept(address.get());
    int[] nodes = crew.remove(member);
    getContext()
        .getLog()
        .warn(
            "Worker {} is lost; its {} sensors {}",
            member,
            nodes.length,
            options.lostSensorsDie()
                ? "count as dead"
                : crew.size() == 0 ? "move to the station" : "move to the other workers");
    if (options.lostSensorsDie() && flight != null && flight.step.query() != null) {
      // This round may be the last, and would show the lost sensors alive. It is asked again.
      jobs.addFirst(flight.job);
      flight.job = housekeeping(List.of());
    }
    jobs.addFirst(
        housekeeping(
            options.lostSensorsDie()
                ? List.of(new Action.Kill(new Action.Listed(nodes)))
                : List.of()));
    if (flight != null) {
      play(flight);
    }
    return startNext();
  }

  private Behavior<Message> onOverdue() {
    if (flight != null) {
      getContext()
          .getLog()
          .warn(
              "No word from members {} for {} s; asking again",
              flight.awaited,
              flight.patience.toSeconds());
      flight.patience = flight.patience.multipliedBy(2);
      play(flight);
    }
    return this;
  }

  private Behavior<Message> onDone(Host.Played done) {
    Flight current = flight;
    if (current == null || done.ticket() != ticket) {
      return this;
    }
    current.awaited.remove(done.member());
    crew.countActors(done.member(), done.actors());
    traffic = traffic.plus(done.sent());
    if (done.member() == Assignment.STATION) {
      current.replies = done.replies();
    }
    if (current.awaited.isEmpty()) {
      flight = null;
      timers.cancel(Overdue.STEP);
      Outcome outcome = Objects.requireNonNull(current.outcome);
      listener.stepped(outcome, crew.members(getContext().getSystem().address()), traffic);
      current.job.done().accept(new Emulation.Result(outcome, current.replies));
    }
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
    if (flight == null
        && workersToCome <= 0
        && !crew.anyLoading()
        && (!jobs.isEmpty() || crew.anyWithoutWork())) {
      Job job = jobs.isEmpty() ? housekeeping(List.of()) : jobs.remove();
      crew.prepareStep();
      if (job.query() != null) {
        history.note(job.query());
      }
      flight = new Flight(job, new Step(++steps, job.query(), job.actions()), firstPatience);
      play(flight);
    }
    return this;
  }

  /** Tells the workers first, so that they resolve the step while this JVM does. */
  private void play(Flight current) {
    Assignment assignment = crew.assignment();
    ticket++;
    current.awaited.clear();
    current.awaited.addAll(assignment.hosts().keySet());
    current.awaited.forEach(
        member -> crew.tell(member, new Worker.Take(ticket, current.step, assignment)));
    if (current.outcome == null) {
      current.outcome = current.step.takeOn(radio);
    }
    assignment.host(Assignment.STATION).tell(new Host.Play(ticket, current.outcome, assignment));
    if (current.awaited.size() > 1) {
      // Starting a million actors is slow but no fault, so patience grows with the field.
      timers.startSingleTimer(
          Overdue.STEP, current.patience.plusMillis(state.field().sensors() / 20));
    }
  }

  private static Job housekeeping(List<Action> actions) {
    return new Job(null, actions, result -> {});
  }
}
