package org.rollcall.run;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.experiment.ReportBuilder;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.field.Field;
import org.rollcall.firmware.Mote;
import org.rollcall.input.roster.Roster;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.csma.ObservedTree;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.text.HumanReadable;
import org.rollcall.worker.Emulation;

/** Lets a field run its firmware for the scenario's time. */
public final class FirmwareRunner {
  /** The time passes in so many steps, after each of which progress and faults are told. */
  public static final int STEPS = 100;

  private final PreparedScenario prepared;
  private final Field field;
  private final Roster roster;
  private final Consumer<String> nodeLog;
  private final MetricTable metrics;
  private final ObservedTree tree;

  /**
   * @param nodeLog is given the nodes' lines in the order of emulated time, on the field's thread
   */
  public FirmwareRunner(PreparedScenario prepared, Consumer<String> nodeLog) {
    this.prepared = prepared;
    this.field = prepared.deployment().field();
    this.roster = prepared.deployment().roster();
    this.nodeLog = nodeLog;
    this.metrics = new MetricTable(field.links().nodes() - 1);
    this.tree = new ObservedTree(field);
  }

  /** The first event of the run. */
  public RunEvent started() {
    return new RunEvent.FirmwareStarted(
        RunEvent.FORMAT, prepared.conditions().seed(), roster.size());
  }

  /** To be called before the nodes boot, since they may log and record as they do. */
  public void follow(DiagnosisRunner running) {
    running.emulation().observe((node, micros, output) -> see(running, node, micros, output));
  }

  /** Blocks until the time is up, and tells how many of the {@link #STEPS} are done. */
  public FirmwareReport run(DiagnosisRunner running, LongConsumer progress) {
    Emulation emulation = running.emulation();
    long micros = prepared.scenario().value(Settings.FOR);
    long boots = events(emulation);
    long startNanos = System.nanoTime();
    for (int step = 1; step <= STEPS; step++) {
      long idle = micros * step / STEPS - micros * (step - 1) / STEPS;
      DiagnosisRunner.await(emulation.apply(List.of(new FieldAction.Idle(idle))));
      progress.accept(step);
    }
    var run =
        new FirmwareReport.Run(
            prepared.scenario().value(Settings.FIRMWARE),
            prepared.scenario().value(Settings.WORKERS),
            running.setupSeconds(),
            DiagnosisRunner.secondsSince(startNanos),
            events(emulation) - boots,
            emulation.traffic(),
            emulation.members());
    return DiagnosisRunner.await(emulation.inspect(state -> report(state, run)));
  }

  /** To be read once the run is over. */
  public MetricTable metrics() {
    return metrics;
  }

  private static long events(Emulation emulation) {
    return DiagnosisRunner.await(emulation.inspect(state -> state.meter().moteEvents));
  }

  private void see(DiagnosisRunner running, int node, long micros, MoteOutput output) {
    int address = field.numberAt()[node];
    if (output instanceof MoteOutput.Metric metric) {
      tree.see(node, metric);
      if (!metrics.put(address, metric.name(), metric.value())) {
        String cause =
            "it recorded \"%s\", and a run keeps %s names of metrics"
                .formatted(metric.name(), MetricTable.MAX_NAMES);
        running.failFirmware(node, micros, cause);
      }
    } else if (output instanceof MoteOutput.Log log) {
      log(address, micros, log.text());
    } else if (output instanceof MoteOutput.Alarm alarm) {
      List<String> ids = roster.ids(Arrays.stream(alarm.sensors()));
      log(address, micros, (alarm.raised() ? "alarm: " : "clear: ") + String.join(", ", ids));
    }
  }

  private void log(int address, long micros, String text) {
    String who =
        address == Mote.STATION ? "station" : prepared.deployment().id(field.nodeOf()[address]);
    String seconds = BigDecimal.valueOf(micros, 6).toPlainString();
    nodeLog.accept(HumanReadable.printable(seconds + " " + who + " " + text));
  }

  private FirmwareReport report(FieldState state, FirmwareReport.Run run) {
    tree.close(state.meter()); // It gives the meter its depth.
    IntStream dead =
        IntStream.rangeClosed(1, roster.size())
            .filter(address -> !state.lives().alive(field.nodeOf()[address]));
    return new FirmwareReport(
        DiagnosisReport.FORMAT,
        state.conditions().seed(),
        roster.size(),
        field.rangeMetres(),
        roster.ids(dead),
        ReportBuilder.fieldWarnings(prepared.deployment(), state),
        ReportBuilder.radio(state, roster),
        metrics.summary(),
        run);
  }
}
