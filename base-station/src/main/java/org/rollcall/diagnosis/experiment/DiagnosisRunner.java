package org.rollcall.diagnosis.experiment;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.PeriodicCheck;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.diagnosis.station.BaseStation;
import org.rollcall.diagnosis.station.GatewayWires;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.diagnosis.station.StationRadio;
import org.rollcall.diagnosis.station.StationResult;
import org.rollcall.error.FailureException;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.Roster;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.RoundTree;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.worker.Emulation;
import org.rollcall.worker.process.LocalWorkers;
import org.rollcall.worker.process.WorkerProcess;
import org.rollcall.worker.region.ClusterTraffic;

/** A field of running sensor actors with a station on it, ready for any number of diagnoses. */
public final class DiagnosisRunner implements AutoCloseable {

  private static final AtomicInteger STATION_NAMES = new AtomicInteger();

  private final ClusterNode node;
  private final PreparedScenario prepared;
  private final Emulation emulation;
  private final ActorRef<BaseStation.Message> station;
  private final EventPublisher publisher;
  private final GatewayWires wires;
  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final List<MoteOutput.Alarm> bootAlarms = new ArrayList<>();
  private final FaultHistory faults = new FaultHistory();
  private final int workers;
  private double setupSeconds;

  private DiagnosisRunner(ClusterNode node, PreparedScenario prepared, Emulation.Options options) {
    this.node = node;
    this.prepared = prepared;
    this.workers = options.workers();
    this.emulation = new Emulation(node, prepared.state(), options);

    this.station =
        node.spawn(
            BaseStation.create(this::broadcast), "station-" + STATION_NAMES.incrementAndGet());
    this.publisher = new EventPublisher(prepared.deployment(), emulation);
    emulation.watch(step -> step.incidents().forEach(faults::add));
    this.wires = new GatewayWires(prepared.stationInput().survey());
    emulation.watch(
        outcome ->
            wires.note(Referee.deadGateways(prepared.deployment().field(), outcome.after())));
    emulation.observe(this::see);
  }

  /** Starts a node of its own, and the worker JVMs that the scenario asks for. */
  public static DiagnosisRunner start(PreparedScenario prepared) {
    return start(prepared, null);
  }

  /** The same, with the workers keeping their logs in a folder. */
  public static DiagnosisRunner start(PreparedScenario prepared, @Nullable Path logFolder) {
    return start(prepared, logFolder, runner -> {});
  }

  /** The same, for a caller who must see the field from before its nodes boot. */
  public static DiagnosisRunner start(
      PreparedScenario prepared, @Nullable Path logFolder, Consumer<DiagnosisRunner> beforeBoot) {
    int workers = prepared.scenario().value(Settings.WORKERS);
    ClusterNode node =
        workers == 0 ? ClusterNode.standalone() : ClusterNode.lead(NodeSettings.loopback());
    var diagnosisRunner =
        new DiagnosisRunner(
            node,
            prepared,
            new Emulation.Options(
                workers > 0, workers, prepared.scenario().value(Settings.ON_WORKER_LOSS)));
    // Stopping a million actors takes a while, and without a cluster no one need wait for it.
    diagnosisRunner.closers.push(workers == 0 ? node.system()::terminate : node::close);
    return diagnosisRunner.becomeReady(
        runner -> {
          beforeBoot.accept(runner);
          if (workers > 0) {
            runner.supervise(
                new LocalWorkers(
                    node.endpoint(),
                    workers,
                    logFolder,
                    WorkerProcess.firmwareCommandOption(prepared.scenario().firmwareCommand())));
          }
        });
  }

  /** Runs wholly in this JVM, on a node that other experiments may share. */
  public static DiagnosisRunner on(ClusterNode node, PreparedScenario prepared) {
    return on(node, prepared, runner -> {});
  }

  /** The same, for a caller who must see the field from before its nodes boot. */
  public static DiagnosisRunner on(
      ClusterNode node, PreparedScenario prepared, Consumer<DiagnosisRunner> beforeBoot) {
    return new DiagnosisRunner(node, prepared, Emulation.Options.LOCAL).becomeReady(beforeBoot);
  }

  /** Blocks until the scenario's number of workers have joined a leading node by themselves. */
  public static DiagnosisRunner leading(
      ClusterNode node, PreparedScenario prepared, Consumer<DiagnosisRunner> beforeBoot) {
    var options =
        new Emulation.Options(
            true,
            prepared.scenario().value(Settings.WORKERS),
            prepared.scenario().value(Settings.ON_WORKER_LOSS));
    return new DiagnosisRunner(node, prepared, options).becomeReady(beforeBoot);
  }

  public ClusterNode node() {
    return node;
  }

  public PreparedScenario prepared() {
    return prepared;
  }

  /** From the reading of the scenario until the nodes had booted. */
  public double setupSeconds() {
    return setupSeconds;
  }

  /** What the station's firmware raised and cleared as it booted, before anyone could observe. */
  public List<MoteOutput.Alarm> bootAlarms() {
    return List.copyOf(bootAlarms);
  }

  /** The field itself, to act on or to look at. */
  public Emulation emulation() {
    return emulation;
  }

  /** Events come in order, on the run's own threads, so a listener must not block. */
  public void listen(Consumer<RunEvent> listener) {
    publisher.add(listener);
  }

  /** Pauses, steps, resumes or cancels. */
  public void control(BaseStation.Control control) {
    station.tell(control);
  }

  /** Runs the scenario's own algorithm. */
  public DiagnosisReport diagnose() {
    return diagnose(prepared.stationInput().algorithm(), prepared.stationInput().tuning());
  }

  /** Blocks until the station has its answer. Calls take turns. */
  public DiagnosisReport diagnose(Algorithm algorithm, AlgorithmSettings tuning) {
    return ask(prepared.stationInput().using(algorithm, tuning)).report();
  }

  /** Runs one of a series of diagnoses, which takes one round if nothing has changed. */
  public PeriodicCheck check(StationInput.Occasion occasion) {
    return ask(prepared.stationInput().inSeries(occasion));
  }

  private synchronized PeriodicCheck ask(StationInput given) {
    StationInput stationInput = given.on(wires);
    Roster roster = prepared.deployment().roster();
    publisher.publish(
        new RunEvent.Started(
            RunEvent.FORMAT, stationInput.algorithm().name(), stationInput.seed(), roster.size()));
    if (stationInput.survey().runsFirmware()) {
      await(
          emulation.alter(
              state -> {
                state.restartMeter();
                return state.round();
              }));
    }
    long startNanos = System.nanoTime();
    ClusterTraffic before = emulation.traffic();
    var answer = new CompletableFuture<StationResult>();
    station.tell(new BaseStation.Diagnose(stationInput, publisher::announce, answer));
    StationResult finding = await(answer);
    double seconds = secondsSince(startNanos);
    ClusterTraffic traffic = emulation.traffic().since(before);
    var run = new DiagnosisReport.Run(workers, setupSeconds, seconds, traffic, emulation.members());
    DiagnosisReport report =
        await(
            emulation.inspect(
                state ->
                    ReportBuilder.report(prepared, stationInput, finding, state, faults, run)));
    publisher.publish(
        new RunEvent.Finished(report.status(), report.silent().size(), report.rounds().total()));
    return new PeriodicCheck(
        report,
        finding.intermittent().stream().mapToObj(roster::id).collect(Collectors.toSet()),
        finding.roundsMissedAwake(),
        finding.nextCheckMicros());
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

  /** The station's radio. Of all that a round comes to, it passes on what a radio would hear. */
  private CompletableFuture<StationRadio.Echo> broadcast(long pauseMicros, byte[] query) {
    CompletableFuture<Emulation.Result> round =
        pauseMicros == 0
            ? emulation.broadcast(query)
            : emulation
                .apply(List.of(new FieldAction.Idle(pauseMicros)))
                .thenCompose(waited -> emulation.broadcast(query));
    return round.thenApply(
        result -> {
          RoundTree tree = result.outcome().tree();
          return new StationRadio.Echo(
              result.replies(),
              tree != null && tree.overheard(),
              result.outcome().startMicros(),
              result.outcome().endMicros());
        });
  }

  private void see(int node, long micros, MoteOutput output) {
    if (output instanceof MoteOutput.Failure failure) {
      failFirmware(node, micros, failure.cause());
    } else if (micros == 0 && output instanceof MoteOutput.Alarm alarm) {
      bootAlarms.add(alarm);
    }
  }

  /** Ends the run over something that a node's firmware did. */
  public void failFirmware(int node, long micros, String cause) {
    Deployment deployment = prepared.deployment();
    String who =
        node == Field.STATION
            ? "the station"
            : (deployment.field().links().wired(node) ? "gateway " : "sensor ")
                + deployment.id(node);
    emulation.fail(
        new FailureException(
            String.format(
                Locale.ROOT, "the firmware of %s failed at %.6f s: %s", who, micros / 1e6, cause)));
  }

  private DiagnosisRunner becomeReady(Consumer<DiagnosisRunner> beforeBoot) {
    try {
      beforeBoot.accept(this);
      await(emulation.apply(List.of()));
    } catch (RuntimeException problem) {
      close();
      throw problem;
    }
    setupSeconds = secondsSince(prepared.startNanos());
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

  public static double secondsSince(long startNanos) {
    return TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - startNanos) / 1e6;
  }
}
