package org.rollcall.monitor;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.monitor.Outlook.Life;
import org.rollcall.mote.chip.Crystal;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.Air;

/** Puts a finished run's books into one report, and projects the batteries beyond its end. */
record Reckoning(Plan plan, Terms terms, Checks checks, Score score, Ledger ledger) {

  Outlook outlook(FieldState state, IntPredicate listed) {
    List<Life> lives =
        IntStream.rangeClosed(1, state.field().sensors())
            .mapToObj(number -> life(state, number))
            .toList();
    Outlook.JoulesByUse joules =
        lives.stream().map(Life::joulesBy).reduce(Outlook.JoulesByUse::plus).orElseThrow();
    Life busiest =
        lives.stream()
            .max(Comparator.comparingDouble(life -> life.joulesBy().total()))
            .orElseThrow();
    List<Life> toRunOut =
        lives.stream()
            .filter(life -> life.alive() && Double.isFinite(runsOutAt(life)))
            .sorted(Comparator.comparingDouble(this::runsOutAt))
            .toList();
    int missed = score.missed(checks.lastStartMicros, listed);
    double every = seconds(terms.everyMicros());
    double battery = plan.conditions().batteryJoules();
    return new Outlook(
        Outlook.FORMAT,
        plan.brief().algorithm().name(),
        plan.brief().seed(),
        lives.size(),
        plan.conditions().radio().model().label(),
        every,
        seconds(terms.forMicros()),
        Double.isFinite(battery) ? battery : null,
        checks.total(),
        checks.emulated,
        checks.unsettled,
        checks.overrun,
        checks.quiet.mean(),
        checks.alarming.mean(),
        plan.dead().length,
        score.deaths(),
        score.noticed(),
        missed,
        score.deaths() - score.noticed() - missed - score.alreadySilent,
        score.alreadySilent,
        score.revivals,
        score.alarms,
        score.cutOffAlarms,
        score.falseAlarms,
        score.delays(),
        every * (0.5 + Math.ceil(seconds(plan.scenario().patienceMicros()) / every))
            + checks.firstSeconds,
        joules.total(),
        joules,
        busiest.id(),
        busiest.joulesBy().total(),
        firstBattery(toRunOut),
        tenthSilent(lives, toRunOut),
        lives,
        List.copyOf(score.timeline));
  }

  private Life life(FieldState state, int number) {
    int node = state.field().nodeOf()[number];
    Outlook.JoulesByUse joules = ledger.joulesBy(node);
    double watts = ledger.watts(node);
    return new Life(
        plan.deployment().roster().id(number),
        ledger.alive(node),
        score.reported.get(node),
        score.deathsOf[node],
        joules,
        watts,
        plan.conditions().batteryJoules() / watts,
        ledger.alive(node) && state.health().hasBatteries()
            ? Math.max(0, state.health().chargePicojoules(node)) / Air.PICOJOULES_PER_JOULE
            : Double.NaN,
        plan.conditions().radio().dutyCycle() == null
            ? Double.NaN
            : Crystal.of(plan.conditions().seed(), number, terms.driftPpm()).errorPpm());
  }

  private Outlook.@Nullable Battery firstBattery(List<Life> toRunOut) {
    if (score.firstFlatMicros >= 0) {
      String id = plan.deployment().ids(IntStream.of(score.firstFlatNode)).get(0);
      return new Outlook.Battery(id, seconds(score.firstFlatMicros), false);
    }
    return toRunOut.isEmpty()
        ? null
        : new Outlook.Battery(toRunOut.get(0).id(), runsOutAt(toRunOut.get(0)), true);
  }

  /** Batteries alone tell when that will be only if no one dies at random or is repaired. */
  private Outlook.@Nullable Moment tenthSilent(List<Life> lives, List<Life> toRunOut) {
    if (score.tenthSilentMicros >= 0) {
      return new Outlook.Moment(seconds(score.tenthSilentMicros), false);
    }
    if (terms.lifetimeMicros().isPresent() || terms.repairMicros().isPresent()) {
      return null;
    }
    long silent = lives.stream().filter(life -> life.reported() || !life.alive()).count();
    return toRunOut.stream()
        .filter(life -> !life.reported())
        .skip(Math.max(0, (lives.size() + 9) / 10 - silent - 1))
        .findFirst()
        .map(life -> new Outlook.Moment(runsOutAt(life), true))
        .orElse(null);
  }

  private double runsOutAt(Life life) {
    return seconds(terms.forMicros()) + life.leftJoules() / life.watts();
  }

  private static double seconds(long micros) {
    return micros / Air.MICROS_PER_SECOND;
  }
}
