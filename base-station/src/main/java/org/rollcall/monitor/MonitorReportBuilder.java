package org.rollcall.monitor;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.monitor.MonitorReport.Life;
import org.rollcall.mote.MoteClock;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;

/** Puts a finished run's books into one report, and projects the batteries beyond its end. */
record MonitorReportBuilder(
    PreparedScenario prepared,
    MonitorSettings monitorSettings,
    CheckCounter checks,
    AlarmScore score,
    SensorEnergyTotals energyTotals) {

  MonitorReport report(FieldState state, AlarmSource station) {
    List<Life> lives =
        IntStream.rangeClosed(1, state.field().sensors())
            .mapToObj(number -> life(state, number))
            .toList();
    MonitorReport.JoulesByUse joules =
        lives.stream().map(Life::joulesBy).reduce(MonitorReport.JoulesByUse::plus).orElseThrow();
    Life busiest =
        lives.stream()
            .max(Comparator.comparingDouble(life -> life.joulesBy().total()))
            .orElseThrow();
    List<Life> toRunOut =
        lives.stream()
            .filter(life -> life.alive() && Double.isFinite(runsOutAt(life)))
            .sorted(Comparator.comparingDouble(this::runsOutAt))
            .toList();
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
        prepared.dead().length,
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
        !monitorSettings.runsOwnFirmware()
            ? null
            : every
                    * (0.5
                        + Math.ceil(seconds(prepared.scenario().value(Settings.PATIENCE)) / every))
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
    MonitorReport.JoulesByUse joules = energyTotals.joulesBy(node);
    double watts = energyTotals.watts(node);
    return new Life(
        prepared.deployment().roster().id(number),
        energyTotals.alive(node),
        score.reported.get(node),
        score.deathsOf[node],
        joules,
        watts,
        state.health().hasBattery(node)
            ? prepared.conditions().batteryJoules() / watts
            : Double.POSITIVE_INFINITY,
        energyTotals.alive(node) && state.health().hasBattery(node)
            ? Math.max(0, state.health().chargePicojoules(node)) / FrameTiming.PICOJOULES_PER_JOULE
            : Double.NaN,
        !prepared.conditions().radio().runsFirmware()
            ? Double.NaN
            : MoteClock.of(
                    prepared.conditions().seed(),
                    number,
                    prepared.scenario().value(Settings.DRIFT_PPM),
                    0)
                .meanErrorPpm());
  }

  private MonitorReport.@Nullable Battery firstBattery(List<Life> toRunOut) {
    if (score.firstFlatMicros >= 0) {
      String id = prepared.deployment().ids(IntStream.of(score.firstFlatNode)).get(0);
      return new MonitorReport.Battery(id, seconds(score.firstFlatMicros), false);
    }
    return toRunOut.isEmpty()
        ? null
        : new MonitorReport.Battery(toRunOut.get(0).id(), runsOutAt(toRunOut.get(0)), true);
  }

  /** Batteries alone tell when that will be only if no one dies at random or is repaired. */
  private MonitorReport.@Nullable Moment tenthSilent(List<Life> lives, List<Life> toRunOut) {
    if (score.tenthSilentMicros >= 0) {
      return new MonitorReport.Moment(seconds(score.tenthSilentMicros), false);
    }
    if (prepared.scenario().find(Settings.LIFETIME).isPresent()
        || prepared.scenario().find(Settings.REPAIR_AFTER).isPresent()) {
      return null;
    }
    long silent = lives.stream().filter(life -> life.reported() || !life.alive()).count();
    return toRunOut.stream()
        .filter(life -> !life.reported())
        .skip(Math.max(0, (lives.size() + 9) / 10 - silent - 1))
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
