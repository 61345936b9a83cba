package org.rollcall.monitor;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.experiment.ReportBuilder;
import org.rollcall.monitor.MonitorReport.Life;
import org.rollcall.mote.MoteClock;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;

/** Puts a finished run's figures into one report, and projects the batteries beyond its end. */
record MonitorReportBuilder(
    PreparedScenario prepared,
    MonitorSettings monitorSettings,
    CheckCounter checks,
    AlarmScore score,
    IntervalEnergyLog energyLog) {

  MonitorReport report(FieldState state, AlarmSource station, BitSet linked) {
    List<Life> lives =
        IntStream.rangeClosed(1, state.field().sensors())
            .mapToObj(number -> life(state, number, linked))
            .toList();
    MonitorReport.JoulesByUse joules =
        lives.stream().map(Life::joulesBy).reduce(MonitorReport.JoulesByUse::plus).orElseThrow();
    Life busiest =
        lives.stream()
            .max(Comparator.comparingDouble(life -> life.joulesBy().total()))
            .orElseThrow();
    int missed = score.missed(station);
    double every = seconds(monitorSettings.everyMicros());
    double battery = prepared.conditions().batteryJoules();
    return new MonitorReport(
        MonitorReport.FORMAT,
        prepared.conditions().radio().runsFirmware()
            ? prepared.scenario().value(Settings.FIRMWARE)
            : null,
        monitorSettings.runsOwnFirmware() ? prepared.stationInput().algorithm().name() : null,
        prepared.stationInput().seed(),
        lives.size(),
        prepared.conditions().radio().label(),
        every,
        seconds(monitorSettings.forMicros()),
        Double.isFinite(battery) ? battery : null,
        checks.total(),
        checks.emulated,
        checks.unsettled,
        checks.overrun,
        checks.quiet.mean(),
        checks.alarming.mean(),
        ReportBuilder.fieldWarnings(prepared.deployment(), state),
        prepared.deadSensors().length,
        score.deaths(),
        score.noticed(),
        missed,
        score.deaths() - score.noticed() - missed - score.alreadySilent,
        score.alreadySilent,
        score.revivals,
        score.alarms,
        score.cutOffAlarms,
        score.falseAlarms,
        blind() ? MonitorReport.Delays.NONE : score.delays(),
        blind() || !monitorSettings.runsOwnFirmware() ? null : expectedDelay(every),
        blind() ? null : energyLog.radioOnSeconds(),
        joules.total(),
        joules,
        busiest.id(),
        busiest.joulesBy().total(),
        firstBattery(score.firstFlat, lives.stream().filter(Life::connected)),
        firstBattery(score.firstCutOffFlat, lives.stream().filter(Life::cutOff)),
        blind() ? null : tenthSilent(lives),
        lives,
        List.copyOf(score.timeline));
  }

  private boolean blind() {
    return MonitorReport.blind(checks.unsettled, checks.emulated);
  }

  /** The wait for a check, the patience, and the time that a check takes to confirm a death. */
  private double expectedDelay(double every) {
    return checks.meanWaitSeconds(every)
        + every * Math.ceil(seconds(prepared.scenario().value(Settings.PATIENCE)) / every)
        + (prepared.conditions().radio().runsFirmware()
            ? checks.alarmSeconds()
            : checks.firstSeconds);
  }

  private Life life(FieldState state, int number, BitSet linked) {
    int node = state.field().nodeOf()[number];
    boolean alive = energyLog.totals.alive(node);
    boolean cutOff = alive && !linked.get(node);
    // A blind station cannot tell who is in the network, so nothing is known to be paid only once.
    boolean recurs = blind() || energyLog.drain.absenceRecurs(node);
    double watts = recurs ? energyLog.drain.meanWatts(node) : energyLog.lastingWatts(node, cutOff);
    double leftJoules =
        alive && state.health().hasBattery(node)
            ? Math.max(0, state.health().chargePicojoules(node)) / FrameTiming.PICOJOULES_PER_JOULE
            : Double.NaN;
    // What the drain leaves out has been taken from the battery that is in place.
    double lifeSeconds =
        alive && !recurs
            ? seconds(monitorSettings.forMicros() - energyLog.totals.bornMicros(node))
                + leftJoules / watts
            : prepared.conditions().batteryJoules() / watts;
    return new Life(
        prepared.deployment().roster().id(number),
        alive,
        cutOff,
        score.reported.get(node),
        score.deathsOf[node],
        energyLog.totals.joulesBy(node),
        watts,
        state.health().hasBattery(node) ? lifeSeconds : Double.POSITIVE_INFINITY,
        leftJoules,
        !prepared.conditions().radio().runsFirmware()
            ? Double.NaN
            : MoteClock.of(
                    prepared.conditions().seed(),
                    number,
                    prepared.scenario().value(Settings.DRIFT_PPM),
                    0)
                .meanErrorPpm());
  }

  private MonitorReport.@Nullable Battery firstBattery(
      AlarmScore.@Nullable Flat flat, Stream<Life> lives) {
    if (flat != null) {
      String id = prepared.deployment().ids(IntStream.of(flat.node())).get(0);
      return new MonitorReport.Battery(id, seconds(flat.micros()), false);
    }
    return lives
        .filter(life -> Double.isFinite(life.lifeSeconds()))
        .min(Comparator.comparingDouble(Life::lifeSeconds))
        .map(life -> new MonitorReport.Battery(life.id(), life.lifeSeconds(), true))
        .orElse(null);
  }

  /** Batteries alone tell when that will be only if no one dies at random or is repaired. */
  private MonitorReport.@Nullable Moment tenthSilent(List<Life> lives) {
    if (score.tenthSilentMicros >= 0) {
      return new MonitorReport.Moment(seconds(score.tenthSilentMicros), false);
    }
    if (prepared.scenario().find(Settings.LIFETIME).isPresent()
        || prepared.scenario().find(Settings.REPAIR_AFTER).isPresent()) {
      return null;
    }
    long silent =
        lives.stream().filter(life -> life.reported() || life.cutOff() || !life.alive()).count();
    long more = (lives.size() + 9) / 10 - silent;
    return more <= 0
        ? null
        : lives.stream()
            .filter(life -> !life.reported() && Double.isFinite(runsOutAt(life)))
            .sorted(Comparator.comparingDouble(this::runsOutAt))
            .skip(more - 1)
            .findFirst()
            .map(life -> new MonitorReport.Moment(runsOutAt(life), true))
            .orElse(null);
  }

  private double runsOutAt(Life life) {
    return seconds(monitorSettings.forMicros()) + life.leftJoules() / life.watts();
  }

  private static double seconds(long micros) {
    return micros / FrameTiming.MICROS_PER_SECOND;
  }
}
