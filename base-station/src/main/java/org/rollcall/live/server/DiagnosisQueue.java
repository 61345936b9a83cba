package org.rollcall.live.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.diagnosis.station.BaseStation;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.input.scenario.AlgorithmChoice;
import org.rollcall.output.report.DiagnosisHistory;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.radio.StepOutcome;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.state.RadioCost;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** The diagnoses of a live field. They are numbered from 1, and take turns. */
public final class DiagnosisQueue implements AutoCloseable {
  /** What a request may set. All else belongs to the field, which is running. */
  public static final List<Setting<?>> CHOICES =
      List.of(Settings.ALGORITHM, Settings.ESTIMATE, Settings.SPLIT, Settings.SPREAD);

  private static final Logger LOG = LoggerFactory.getLogger(DiagnosisQueue.class);
  private static final int MAX_WAITING = 8;
  private static final int KEPT = 16;
  private static final double MAX_PACE_SECONDS = 60;

  /** A finished diagnosis. */
  public record Result(DiagnosisReport report, DiagnosisHistory history) {}

  /** A diagnosis's number, and an ID in the feed that all its events come after. */
  public record Ticket(int diagnosis, long after) {}

  /** What all the diagnoses so far add up to. */
  public record Totals(long diagnoses, long rounds, long frames, double joules) {}

  /** One diagnosis. Its changing fields are guarded by the enclosing object. */
  private static final class Turn {
    final int number;
    final Algorithm algorithm;
    final AlgorithmSettings tuning;
    final DiagnosisHistory history = new DiagnosisHistory();
    final CompletableFuture<Result> result = new CompletableFuture<>();

    /** A routine check's lines of the log, held until it is known whether the check was quiet. */
    final List<String> heldLines = new ArrayList<>();

    boolean routine;
    boolean quiet;
    @Nullable String ending;
    @Nullable RadioCost radio;
    boolean cancelled;
    int rounds;
    int found;

    Turn(int number, Scenario method) {
      this.number = number;
      this.algorithm = AlgorithmChoice.algorithm(method);
      this.tuning = AlgorithmChoice.tuning(method);
    }
  }

  private final DiagnosisRunner diagnosisRunner;
  private final EventFeed feed;
  private final RoundPacer pacer;
  private final ExecutorService runner = Executors.newSingleThreadExecutor();
  private final Deque<Turn> requested = new ArrayDeque<>();
  private Totals totals = new Totals(0, 0, 0, 0);
  private @Nullable Turn current;
  private @Nullable Result latest;
  private @Nullable List<String> lastCheckedList;
  private int issued;

  DiagnosisQueue(DiagnosisRunner diagnosisRunner, EventFeed feed) {
    this.diagnosisRunner = diagnosisRunner;
    this.feed = feed;
    this.pacer = new RoundPacer(diagnosisRunner::control);
    diagnosisRunner.listen(this::onEvent);
    diagnosisRunner.emulation().watch(this::onStep);
  }

  /** Queues a diagnosis. What the request does not say is as the station was started with. */
  public synchronized Ticket start(RequestBody request) {
    request.allow("algorithm", "estimate", "split", "spread", "paceSeconds", "paused");
    Scenario method = diagnosisRunner.prepared().scenario();
    for (Setting<?> setting : CHOICES) {
      if (request.get(setting.key()).isPresent()) {
        method = method.with(setting, List.of(request.value(setting.key())));
      }
    }
    if (requested.stream().filter(turn -> turn.ending == null).count() >= MAX_WAITING) {
      throw new FailureException(
          MAX_WAITING + " diagnoses are waiting already; let them finish, or cancel them");
    }
    long after = feed.lastId();
    Turn turn =
        queue(
            method,
            pace(request).orElse(0.0),
            request.flag("paused"),
            own -> diagnosisRunner.diagnose(own.algorithm, own.tuning));
    requested.add(turn);
    if (requested.size() > KEPT) {
      requested.remove();
    }
    return new Ticket(turn.number, after);
  }

  /**
   * Queues a diagnosis of the station's own, which pushes no requested one out of memory.
   *
   * @param check runs it, and so is never called within another
   */
  synchronized CompletableFuture<Result> routine(Supplier<DiagnosisReport> check) {
    Turn turn = queue(diagnosisRunner.prepared().scenario(), 0, false, own -> check.get());
    turn.routine = true;
    return turn.result;
  }

  /** Pauses, steps, resumes or cancels the running diagnosis, or changes its pace. */
  public synchronized ClusterStatus.Diagnosis control(RequestBody request) {
    request.allow("action", "paceSeconds");
    Optional<Double> pace = pace(request);
    Optional<SettingValue> action = request.get("action");
    if (action.isEmpty()
        ? pace.isEmpty()
        : !action.get().text().matches("pause|step|resume|cancel")) {
      throw request.value("action").expected("pause, step, resume or cancel");
    }
    Turn turn = current;
    if (turn == null || turn.ending != null) {
      throw new FailureException("no diagnosis is running; start one first");
    }
    pace.ifPresent(seconds -> pacer.set(seconds, pacer.paused()));
    switch (action.map(SettingValue::text).orElse("")) {
      case "pause" -> pacer.set(pacer.paceSeconds(), true);
      case "resume" -> pacer.set(pacer.paceSeconds(), false);
      case "step" -> pacer.step();
      case "cancel" -> cancel(turn);
      default -> {}
    }
    return progress().orElseThrow();
  }

  /** The result to come, or that has come, of a diagnosis that is still remembered. */
  public synchronized Optional<CompletableFuture<Result>> result(int number) {
    return Stream.concat(requested.stream(), Stream.ofNullable(current))
        .filter(turn -> turn.number == number)
        .map(turn -> turn.result)
        .findAny();
  }

  /** The last diagnosis that came to a report. */
  public synchronized Optional<Result> latest() {
    return Optional.ofNullable(latest);
  }

  public synchronized Totals totals() {
    return totals;
  }

  synchronized Optional<ClusterStatus.Diagnosis> progress() {
    return Optional.ofNullable(current)
        .map(
            turn ->
                new ClusterStatus.Diagnosis(
                    turn.number,
                    turn.algorithm.name(),
                    Objects.requireNonNullElse(turn.ending, pacer.paused() ? "paused" : "running"),
                    turn.rounds,
                    turn.found,
                    pacer.paceSeconds(),
                    turn.radio));
  }

  @Override
  public synchronized void close() {
    runner.shutdownNow();
    pacer.close();
  }

  private Turn queue(
      Scenario method, double paceSeconds, boolean paused, Function<Turn, DiagnosisReport> work) {
    var turn = new Turn(issued + 1, method);
    issued++;
    Runnable begin = () -> begin(turn, paceSeconds, paused);
    // With none before it, it begins at once, so that the caller's next request can control it.
    boolean isNext = current == null || (current.ending != null && current.number == issued - 1);
    if (isNext) {
      begin.run();
    }
    runner.execute(
        () -> {
          if (!isNext) {
            begin.run();
          }
          run(turn, work);
        });
    return turn;
  }

  private synchronized void begin(Turn turn, double paceSeconds, boolean paused) {
    current = turn;
    pacer.set(paceSeconds, paused);
  }

  private void run(Turn turn, Function<Turn, DiagnosisReport> work) {
    try {
      succeed(turn, new Result(work.apply(turn), turn.history));
    } catch (RuntimeException problem) {
      fail(turn, problem);
    }
  }

  private synchronized void succeed(Turn turn, Result result) {
    latest = result;
    if (turn.routine) {
      List<String> list = result.report().confirmed() ? result.report().silent() : null;
      turn.quiet = list != null && list.equals(lastCheckedList);
      lastCheckedList = list;
    }
    turn.found = result.report().silent().size();
    end(turn, result.report().status());
    turn.result.complete(result);
  }

  private synchronized void fail(Turn turn, RuntimeException problem) {
    if (!turn.cancelled) {
      LOG.warn("Diagnosis {} failed: {}", turn.number, FailureReason.of(problem));
    }
    end(turn, turn.cancelled ? "cancelled" : "failed");
    turn.result.completeExceptionally(
        problem instanceof FailureException || problem instanceof BadInputException
            ? problem
            : new FailureException("the diagnosis failed: " + FailureReason.of(problem), problem));
  }

  private void end(Turn turn, String ending) {
    turn.ending = ending;
    RadioCost spent = turn.radio;
    totals =
        new Totals(
            totals.diagnoses() + 1,
            totals.rounds() + turn.rounds,
            totals.frames() + (spent == null ? 0 : spent.frames()),
            totals.joules() + (spent == null ? 0 : spent.joules()));
    if (!runner.isShutdown()) {
      pacer.set(pacer.paceSeconds(), true); // Stops the ticks.
    }
    publish(new RunEvent.Finished(ending, turn.found, turn.rounds));
    turn.heldLines.forEach(
        line -> LOG.atLevel(turn.quiet ? Level.DEBUG : Level.INFO).log("{}", line));
  }

  private void cancel(Turn turn) {
    turn.cancelled = true;
    diagnosisRunner.control(BaseStation.Control.CANCEL);
    // A station that has not begun yet forgets the above. It then runs a round, and is told again.
    pacer.set(0, false);
  }

  private synchronized void onEvent(RunEvent event) {
    Turn turn = current;
    if (turn != null && turn.ending == null) {
      turn.history.add(event);
    }
    if (turn != null && event instanceof RunEvent.Asked round) {
      turn.rounds = round.round();
      turn.found += round.found().size() - round.cleared().size();
      turn.radio = round.radio();
      if (turn.cancelled) {
        diagnosisRunner.control(BaseStation.Control.CANCEL);
      }
    }
    if (!(event instanceof RunEvent.Finished)) { // That one waits until the report can be fetched.
      publish(event);
    }
  }

  private synchronized void onStep(StepOutcome step) {
    if (current != null && current.ending == null) {
      current.history.add(step);
    }
  }

  private void publish(RunEvent event) {
    ObjectNode fields = JsonOutput.MAPPER.valueToTree(event);
    Turn turn = event instanceof RunEvent.Changed ? null : current;
    if (turn != null && turn.routine) {
      turn.heldLines.add(event.line());
    } else {
      LOG.info("{}", event.line());
    }
    if (turn != null) {
      fields.put("diagnosis", turn.number).put("listed", turn.found).put("routine", turn.routine);
    }
    feed.add(event.name(), fields);
  }

  private static Optional<Double> pace(RequestBody request) {
    return request
        .get("paceSeconds")
        .map(
            value ->
                value.number(
                    seconds -> seconds >= 0 && seconds <= MAX_PACE_SECONDS,
                    "seconds a round, from 0 to 60"));
  }
}
