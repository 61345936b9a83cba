package org.rollcall.diagnosis.experiment;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.cluster.Node;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.diagnosis.result.Check;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.diagnosis.station.Antenna;
import org.rollcall.diagnosis.station.BaseStation;
import org.rollcall.diagnosis.station.Brief;
import org.rollcall.diagnosis.station.Finding;
import org.rollcall.error.FailureException;
import org.rollcall.input.roster.Roster;
import org.rollcall.radio.Tree;
import org.rollcall.state.Action;
import org.rollcall.worker.Emulation;
import org.rollcall.worker.process.LocalWorkers;
import org.rollcall.worker.region.Traffic;

/** A field of running sensor actors with a station on it, ready for any number of diagnoses. */
public final class Experiment implements AutoCloseable {

  private static final AtomicInteger STATION_NAMES = new AtomicInteger();

  private final Node node;
  private final Plan plan;
  private final Emulation emulation;
  private final ActorRef<BaseStation.Message> station;
  private final Herald herald;
  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final int workers;
  private double setupSeconds;

  private Experiment(Node node, Plan plan, Emulation.Options options) {
    this.node = node;
    this.plan = plan;
    this.workers = options.workers();
    this.emulation = new Emulation(node, plan.state(), options);

    this.station =
        node.spawn(
            BaseStation.create(this::broadcast), "station-" + STATION_NAMES.incrementAndGet());
    this.herald = new Herald(plan.deployment(), emulation);
  }

  /** Starts a node of its own, and the worker JVMs that the scenario asks for. */
  public static Experiment start(Plan plan) {
    return start(plan, null);
  }

  /** The same, with the workers keeping their logs in a folder. */
  public static Experiment start(Plan plan, @Nullable Path logFolder) {
    int workers = plan.scenario().workers();
    Node node = workers == 0 ? Node.standalone() : Node.lead(NodeSettings.loopback());
    var experiment =
        new Experiment(
            node, plan, new Emulation.Options(workers > 0, workers, plan.lostSensorsDie()));
    // Stopping a million actors takes a while, and without a cluster no one need wait for it.
    experiment.closers.push(workers == 0 ? node.system()::terminate : node::close);
    return experiment.becomeReady(
        () -> {
          if (workers > 0) {
            experiment.supervise(new LocalWorkers(node.endpoint(), workers, logFolder));
          }
        });
  }

  /** Runs wholly in this JVM, on a node that other experiments may share. */
  public static Experiment on(Node node, Plan plan) {
    return new Experiment(node, plan, Emulation.Options.LOCAL).becomeReady(() -> {});
  }

  /** Blocks until the scenario's number of workers have joined a leading node by themselves. */
  public static Experiment leading(Node node, Plan plan) {
    var options = new Emulation.Options(true, plan.scenario().workers(), plan.lostSensorsDie());
    return new Experiment(node, plan, options).becomeReady(() -> {});
  }

  public Node node() {
    return node;
  }

  public Plan plan() {
    return plan;
  }

  /** The field itself, to act on or to look at. */
  public Emulation emulation() {
    return emulation;
  }

  /** Events come in order, on the run's own threads, so a listener must not block. */
  public void listen(Consumer<Event> listener) {
    herald.add(listener);
  }

  /** Pauses, steps, resumes or cancels. */
  public void control(BaseStation.Control control) {
    station.tell(control);
  }

  /** Runs the scenario's own algorithm. */
  public Report diagnose() {
    return diagnose(plan.brief().algorithm(), plan.brief().tuning());
  }

  /** Blocks until the station has its answer. Calls take turns. */
  public Report diagnose(Algorithm algorithm, Tuning tuning) {
    return ask(plan.brief().using(algorithm, tuning)).report();
  }

  /** Runs one of a series of diagnoses, which takes one round if nothing has changed. */
  public Check check() {
    return ask(plan.brief().asRoutine());
  }

  private synchronized Check ask(Brief brief) {
    Roster roster = plan.deployment().roster();
    herald.publish(
        new Event.Started(Event.FORMAT, brief.algorithm().name(), brief.seed(), roster.size()));
    long startNanos = System.nanoTime();
    Traffic before = emulation.traffic();
    var answer = new CompletableFuture<Finding>();
    station.tell(new BaseStation.Diagnose(brief, herald::announce, answer));
    Finding finding = await(answer);
    double seconds = secondsSince(startNanos);
    Traffic traffic = emulation.traffic().since(before);
    var run = new Report.Run(workers, setupSeconds, seconds, traffic, emulation.members());
    Report report =
        await(emulation.inspect(state -> Reporter.report(plan, brief, finding, state, run)));
    herald.publish(
        new Event.Finished(report.status(), report.silent().size(), report.rounds().total()));
    return new Check(report, finding.endedAsItBegan());
  }

  /** Waits for a result, and throws a failure as what it is. */
  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }

  @Override
  public void close() {
    station.tell(BaseStation.Control.STOP);
    emulation.close();
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }

  /** The station's antenna. Of all that a round comes to, it passes on what a radio would hear. */
  private CompletableFuture<Antenna.Echo> broadcast(long pauseMicros, byte[] query) {
    CompletableFuture<Emulation.Result> round =
        pauseMicros == 0
            ? emulation.broadcast(query)
            : emulation
                .apply(List.of(new Action.Idle(pauseMicros)))
                .thenCompose(waited -> emulation.broadcast(query));
    return round.thenApply(
        result -> {
          Tree tree = result.outcome().tree();
          return new Antenna.Echo(
              result.replies(), tree != null && tree.overheard(), result.outcome().endMicros());
        });
  }

  private Experiment becomeReady(Runnable startWorkers) {
    try {
      startWorkers.run();
      await(emulation.apply(List.of()));
    } catch (RuntimeException problem) {
      close();
      throw problem;
    }
    setupSeconds = secondsSince(plan.startNanos());
    return this;
  }

  private void supervise(LocalWorkers processes) {
    closers.push(processes::close);
    processes.watchStart(() -> !emulation.members().isEmpty(), emulation::fail);
    processes.onExit(
        number -> {
          if (emulation.members().isEmpty()) {
            emulation.fail(
                new FailureException("worker " + number + " ended before the cluster was ready"));
          }
          emulation.workerExited(number);
        });
  }

  private static double secondsSince(long startNanos) {
    return TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - startNanos) / 1e6;
  }
}
