package org.rollcall.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.diagnosis.experiment.Referee;
import org.rollcall.diagnosis.result.Check;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.mote.sleep.DutyCycle;
import org.rollcall.state.Action;
import org.rollcall.state.FieldState;
import org.rollcall.state.Incident;
import org.rollcall.state.hardware.Air;
import org.rollcall.state.hardware.RadioState;

/**
 * Checks a field at each multiple of the interval, and lets it sleep in between. Times here are
 * those of the calendar, which runs ahead of the field's clock by the intervals that were skipped.
 */
public final class Monitor {
  private final Experiment experiment;
  private final Plan plan;
  private final Deployment deployment;
  private final Terms terms;
  private final Consumer<Event> listener;
  private final int nodes;
  private final boolean sensorsSleep;
  private final Alarms alarms;
  private final Fates fates;
  private final Ledger ledger;
  private final Score score;
  private final Sample sample;
  private final Checks checks = new Checks();
  private final Queue<Incident> incidents = new ConcurrentLinkedQueue<>();

  /** Who could answer when the present interval began. */
  private BitSet linked = new BitSet();

  /** Whether nothing has changed in the present interval. The first is not like the others. */
  private boolean calm;

  private Monitor(Experiment experiment, Consumer<Event> listener) {
    this.experiment = experiment;
    this.listener = listener;
    plan = experiment.plan();
    deployment = plan.deployment();
    Scenario scenario = plan.scenario();
    terms = Terms.of(scenario);
    nodes = deployment.roster().size() + 1;
    sensorsSleep = plan.conditions().radio().dutyCycle() != null;
    alarms =
        sensorsSleep
            ? Alarms.forSleepers(scenario.patienceMicros(), scenario.persistenceMicros())
            : Alarms.forListeners(scenario.patienceMicros());
    fates = new Fates(terms, scenario.seed(), deployment.field().numberAt());
    ledger = new Ledger(nodes, plan.conditions().radio(), terms.loadMilliamps());
    score = new Score(nodes - 1, plan.dead().length, terms.forMicros());
    sample = new Sample(nodes, terms.checks());
  }

  /**
   * Runs a fresh experiment of a plan from {@link Terms#plan} to its end.
   *
   * @param progress is given the checks that are behind it, and how many there are in all
   */
  public static Outlook run(
      Experiment experiment, Consumer<Event> listener, BiConsumer<Long, Long> progress) {
    return new Monitor(experiment, listener).run(progress);
  }

  private Outlook run(BiConsumer<Long, Long> progress) {
    listener.accept(
        new Event.SeriesStarted(
            Event.FORMAT, plan.brief().algorithm().name(), plan.brief().seed(), nodes - 1));
    experiment.emulation().watch(outcome -> incidents.addAll(outcome.incidents()));
    for (long due = onField(this::begin); due < terms.forMicros(); ) {
      long start = due;
      Check check = experiment.check();
      long sleep = onField(state -> conclude(state, check, start));
      Experiment.await(experiment.emulation().apply(List.of(new Action.Idle(sleep))));
      due = onField(state -> wake(state, start));
      progress.accept(checks.total() + checks.overrun, terms.checks());
    }
    score.passTo(Long.MAX_VALUE);
    return onField(
        state ->
            new Reckoning(plan, terms, checks, score, ledger)
                .outlook(state, node -> alarms.lists(id(node))));
  }

  private long begin(FieldState state) {
    IntStream.range(1, nodes).forEach(node -> born(node, 0));
    for (int node : plan.dead()) {
      fates.died(node);
      ledger.died(node, 0);
    }
    linked = Referee.linked(state);
    fates.release(state, terms.everyMicros());
    return 0;
  }

  /** Raises a check's alarms, and gives how long the field may then sleep. */
  private long conclude(FieldState state, Check check, long start) {
    long now = catchUp(state);
    Alarms.Change change = alarms.take(check, start);
    checks.add(check.report(), change, alarms.holdsAnyBack(), start);
    if (change.any()) {
      calm = false;
      announce(change, Referee.linked(state), now);
    }
    long intervals = (now - start) / terms.everyMicros() + 1;
    long next = Math.max(now, Math.min(start + intervals * terms.everyMicros(), terms.forMicros()));
    checks.overrun += Math.min(intervals, terms.checks() - start / terms.everyMicros()) - 1;
    fates.release(state, next);
    ledger.foresee(state, now, next);
    return next - now;
  }

  private void announce(Alarms.Change change, BitSet stillLinked, long now) {
    List<String> falselyAccused = new ArrayList<>();
    for (String id : change.returned()) {
      score.returned(node(id), now);
      fates.returned(node(id));
    }
    for (String id : change.fellSilent()) {
      int node = node(id);
      boolean couldAnswer = linked.get(node) && stillLinked.get(node);
      score.alarm(node, now, ledger.alive(node), couldAnswer);
      fates.report(node, now);
      if (couldAnswer) {
        falselyAccused.add(id);
      }
    }
    if (!change.returned().isEmpty()) {
      listener.accept(new Event.Returned(now / Air.MICROS_PER_SECOND, change.returned()));
    }
    if (!change.fellSilent().isEmpty()) {
      listener.accept(
          new Event.Alarm(now / Air.MICROS_PER_SECOND, change.fellSilent(), falselyAccused));
    }
  }

  /** Closes the books of an interval, skips what it may, and gives the time of the next check. */
  private long wake(FieldState state, long start) {
    long now = catchUp(state);
    Spending spent = Spending.on(state, nodes);
    ledger.book(spent);
    BitSet before = linked;
    linked = Referee.linked(state);
    if (calm && linked.equals(before) && now == start + terms.everyMicros()) {
      sample.add(spent, linked);
    } else {
      sample.restart();
    }
    calm = true;
    if (!terms.exact() && sample.isUsable() && alarmsAreRight()) {
      skip(state, now);
      now = catchUp(state);
    }
    fates.release(state, now + terms.everyMicros());
    return now;
  }

  /** Goes to the last check before the next change, if the sample can stand for all on the way. */
  private void skip(FieldState state, long now) {
    long every = terms.everyMicros();
    long quiet =
        Math.min(state.skippableMicros(), Math.min(fates.nextMicros(), terms.forMicros()) - now);
    Spending each = usualInterval(state);
    long intervals = Math.min(quiet / every, ledger.affordable(state, each, every));
    if (intervals > 0 && sample.standFor(intervals)) {
      ledger.charge(state, each, intervals);
      state.skip(intervals * every);
      checks.skipped += intervals;
      checks.lastStartMicros = now + (intervals - 1) * every;
    }
  }

  /** A sensor that is cut off listens too seldom for a sample to show, but at a known rate. */
  private Spending usualInterval(FieldState state) {
    Spending each = sample.mean();
    for (int node = 1; node < nodes && sensorsSleep; node++) {
      if (ledger.alive(node) && !linked.get(node)) {
        for (RadioState radio : RadioState.values()) {
          double share =
              switch (radio) {
                case LISTENING -> DutyCycle.SEARCH_SHARE;
                case SLEEPING -> 1 - DutyCycle.SEARCH_SHARE;
                default -> 0;
              };
          each.set(node, radio, share * terms.everyMicros() * state.meter().microwatts(radio));
        }
      }
    }
    return each;
  }

  /** Until the alarms are for just those who cannot answer, the next check may change them. */
  private boolean alarmsAreRight() {
    return !alarms.holdsAnyBack()
        && IntStream.range(1, nodes).allMatch(node -> score.reported.get(node) != linked.get(node));
  }

  /** Takes in what has befallen the field, charges the batteries, and gives the time. */
  private long catchUp(FieldState state) {
    for (Incident next = incidents.poll(); next != null; next = incidents.poll()) {
      if (next.nodes().length > 0) {
        calm = false;
        take(next, next.micros() + state.skippedMicros());
      }
    }
    long now = state.nowMicros() + state.skippedMicros();
    ledger.settle(state, now);
    return now;
  }

  private void take(Incident incident, long micros) {
    Incident.Kind kind =
        incident.kind() == Incident.Kind.KILLED && ledger.isFlat(incident.nodes()[0], micros)
            ? Incident.Kind.DRAINED
            : incident.kind();
    for (int node : incident.nodes()) {
      switch (kind) {
        case KILLED, DRAINED -> died(node, micros, kind == Incident.Kind.DRAINED);
        case REVIVED -> {
          born(node, micros);
          score.revived(node, micros);
        }
        case JAMMED -> {}
      }
    }
    listener.accept(
        new Event.Changed(
            kind.name().toLowerCase(Locale.ROOT),
            micros / Air.MICROS_PER_SECOND,
            deployment.ids(Arrays.stream(incident.nodes()))));
  }

  private void born(int node, long micros) {
    fates.born(node, micros);
    ledger.born(node, micros);
  }

  private void died(int node, long micros, boolean flat) {
    fates.died(node);
    ledger.died(node, micros);
    score.died(node, micros, flat);
    if (score.reported.get(node)) {
      fates.report(node, micros); // Its alarm still stands, and no other will come.
    }
  }

  private int node(String id) {
    return deployment.field().nodeOf()[deployment.roster().number(id).orElseThrow()];
  }

  private String id(int node) {
    return deployment.roster().id(deployment.field().numberAt()[node]);
  }

  private <T> T onField(Function<FieldState, T> work) {
    return Experiment.await(experiment.emulation().alter(work));
  }
}
