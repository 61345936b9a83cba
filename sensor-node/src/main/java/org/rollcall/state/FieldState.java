package org.rollcall.state;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.Mobility;
import org.rollcall.field.Positions;
import org.rollcall.field.signal.LinkTrace;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.PowerDraw;

/**
 * A field in emulated time, whatever radio crosses it. It is a pure function of its seed and of
 * what is done to it, so each JVM can keep a copy and all copies agree without a word between them.
 */
public final class FieldState {
  final Field field;
  final FieldSettings conditions;
  final EnergyMeter meter;
  final NodeHealth health;
  final FaultSchedule schedule;
  int round;
  int diagnosis;
  int actions;
  long nowMicros;
  long movedAtMicros = -1;

  private final Mobility.@Nullable Motion motion;
  private Field present;
  private long linksChangeAt = Long.MAX_VALUE;
  private long roundStartMicros;

  public FieldState(Field field, FieldSettings conditions, List<TimedFault> faults) {
    int nodes = field.positions().size();
    Mobility mobility = conditions.mobility();
    this.field = field;
    this.conditions = conditions;
    this.meter = new EnergyMeter(nodes, field.gateways(), new PowerDraw(conditions.settings()));
    this.health = new NodeHealth(field, conditions.batteryJoules(), meter);
    this.schedule = new FaultSchedule(faults);
    this.motion =
        mobility == null
            ? null
            : mobility.from(field.positions(), field.sensors(), conditions.seed());
    this.present = field;
    playLinks(0);
  }

  /** Begins a round of a diagnosis, which may be a new one. */
  public void beginRound(int ofDiagnosis) {
    if (ofDiagnosis != diagnosis) {
      diagnosis = ofDiagnosis;
      restartMeter();
    }
    beginRound();
  }

  /** Counts the costs from now on. What the batteries have spent stays spent. */
  public void restartMeter() {
    health.carryBatteriesOver();
    meter.restart(nowMicros);
  }

  /** Moves the sensors and lets due faults strike. */
  public void beginRound() {
    roundStartMicros = nowMicros;
    schedule.arm(++round);
    moveTo(nowMicros);
    advance(0);
    health.settle(positions(), nowMicros);
  }

  public FieldSettings conditions() {
    return conditions;
  }

  public NodeHealth health() {
    return health;
  }

  public EnergyMeter meter() {
    return meter;
  }

  public Positions positions() {
    return present.positions();
  }

  /** How many rounds have begun, over all diagnoses. */
  public int round() {
    return round;
  }

  public long roundStartMicros() {
    return roundStartMicros;
  }

  public long nowMicros() {
    return nowMicros;
  }

  public Field field() {
    return field;
  }

  /** The links as they were in the last round. */
  public Links links() {
    return present.links();
  }

  /** The field with the places and links of the moment. It is replaced whenever they change. */
  public Field present() {
    return present;
  }

  /** Whether the air changes with time, so that no stretch of it can stand for another. */
  public boolean airChanges() {
    return field.noise() != null || field.trace() != null;
  }

  /** Whether who hears whom changes with time. */
  public boolean linksChange() {
    return motion != null || field.trace() != null;
  }

  /** The time whose places and links hold now. */
  public long movedAtMicros() {
    return movedAtMicros;
  }

  public NodeLiveness lives() {
    return health.lives();
  }

  public RadioCost cost() {
    return meter.read(nowMicros);
  }

  /** What one node has spent in this diagnosis. */
  public double joules(int node) {
    return meter.picojoules(node) / FrameTiming.PICOJOULES_PER_JOULE;
  }

  /** The timed faults that are still to come. */
  public int pendingFaults() {
    return schedule.pending().size();
  }

  private void playLinks(long micros) {
    LinkTrace trace = field.trace();
    if (trace != null) {
      present = field.at(micros);
      linksChangeAt = trace.nextChangeMicros(micros);
    }
  }

  /** Takes the places and links of a time. */
  public void moveTo(long micros) {
    if (micros >= linksChangeAt) {
      movedAtMicros = micros;
      playLinks(micros);
    }
    if (motion != null && field.rangeMetres() != null && micros != movedAtMicros) {
      movedAtMicros = micros;
      present = field.movedTo(motion.at(micros / FrameTiming.MICROS_PER_SECOND));
    }
  }

  /** The areas that are jammed at this instant. */
  public List<Area> jammedAreas() {
    return health.jammings.stream()
        .filter(jamming -> jamming.untilMicros() > nowMicros)
        .map(NodeHealth.Jamming::area)
        .toList();
  }

  /** How long it will be before a timed fault falls due. */
  public long quietMicros() {
    return schedule.nextMicros() - nowMicros;
  }

  /** Moves the clock on. Each fault that falls due on the way strikes at its own time. */
  public void advance(long micros) {
    long untilMicros = nowMicros + micros;
    while (schedule.nextMicros() <= untilMicros) {
      nowMicros = Math.max(nowMicros, schedule.nextMicros());
      act(schedule.takeNext());
    }
    nowMicros = untilMicros;
  }

  /** For a radio on which all takes effect at its instant: also moves, revives and ends jams. */
  public void advanceTo(long micros) {
    if (micros >= nextMoveMicros()) {
      moveTo(micros);
    }
    advance(micros - nowMicros);
    health.settle(positions(), nowMicros);
  }

  /** When the next fault strikes or jam ends. */
  public long nextFaultMicros() {
    return health.jammings.stream()
        .mapToLong(NodeHealth.Jamming::untilMicros)
        .reduce(schedule.nextMicros(), Math::min);
  }

  /** When the positions or the played links will be out of date. */
  public long nextMoveMicros() {
    Mobility mobility = conditions.mobility();
    Double rangeMetres = field.rangeMetres();
    if (mobility == null || rangeMetres == null) {
      return linksChangeAt;
    }
    double seconds = mobility.nextMove(movedAtMicros / FrameTiming.MICROS_PER_SECOND, rangeMetres);
    return Math.max(movedAtMicros + 1, (long) Math.ceil(seconds * FrameTiming.MICROS_PER_SECOND));
  }

  /** Adds a fault for a time of the calendar, which also counts what was skipped. */
  public void schedule(long calendarMicros, FieldAction action) {
    schedule.add(calendarMicros, action);
  }

  /** The most that {@link #skip} may leave out without passing over a change. */
  public long skippableMicros() {
    return conditions.mobility() != null || airChanges() || schedule.anyAwaitsARound()
        ? 0
        : Math.max(0, nextFaultMicros() - nowMicros);
  }

  /** Leaves out a stretch of the calendar. No clock moves, and all that is to come draws nearer. */
  public void skip(long micros) {
    schedule.skippedMicros += micros;
    health.jammings.replaceAll(
        jam -> new NodeHealth.Jamming(jam.area(), jam.untilMicros() - micros));
  }

  /** How far the calendar is ahead of the field's clock. */
  public long skippedMicros() {
    return schedule.skippedMicros;
  }

  /** Does something to the field now. */
  public void act(FieldAction action) {
    if (action instanceof FieldAction.Kill kill) {
      health.kill(resolve(kill.target(), node -> !health.dead(node)), nowMicros);
    } else if (action instanceof FieldAction.Revive revive) {
      health.revive(resolve(revive.target(), health::dead), nowMicros);
    } else if (action instanceof FieldAction.Jam jam) {
      health.jam(
          new NodeHealth.Jamming(jam.area(), nowMicros + jam.micros()), positions(), nowMicros);
    } else if (action instanceof FieldAction.Idle idle) {
      advance(idle.micros());
    }
  }

  private int[] resolve(FieldAction.Target target, IntPredicate eligible) {
    if (target instanceof FieldAction.Listed listed) {
      return Arrays.stream(listed.nodes()).distinct().filter(eligible).toArray();
    }
    IntStream candidates = IntStream.rangeClosed(1, field.sensors()).filter(eligible);
    if (target instanceof FieldAction.Within within) {
      return candidates.filter(node -> within.area().contains(positions(), node)).toArray();
    }
    long seed = SeededRandom.of(SeededRandom.stream(conditions.seed(), "victims"), actions++);
    return SeededRandom.sample(seed, candidates.toArray(), ((FieldAction.AtRandom) target).count());
  }
}
