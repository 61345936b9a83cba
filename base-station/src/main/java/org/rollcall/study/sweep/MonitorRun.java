package org.rollcall.study.sweep;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/** A run that does what {@code monitor} does. It is long and holds many deaths, so few will do. */
public final class MonitorRun extends RunKind {
  private static final String EXPECTED = "expected";
  private static final List<RunMeasure> MEASURES =
      List.of(
          new RunMeasure("detectionSeconds", "delay", "s", true),
          new RunMeasure("firstBatteryDays", "first battery's life", "days", false),
          new RunMeasure("joules", "energy", "J", true),
          new RunMeasure("falseAlarms", "false alarms", "", true));

  private final Setting<?> contender;

  public MonitorRun() {
    this("monitor", Settings.ALGORITHM);
  }

  private MonitorRun(String key, Setting<?> contender) {
    super(key, 3, "delay", MEASURES, List.of(SensorCount.values()));
    this.contender = contender;
  }

  /** One in which firmwares contend, and not the algorithms of our own. */
  public static MonitorRun ofFirmwares() {
    return new MonitorRun("monitor-firmware", Settings.FIRMWARE);
  }

  @Override
  public Setting<?> contender() {
    return contender;
  }

  @Override
  public String description() {
    return "Monitoring of a field of";
  }

  @Override
  public Scenario defaults() {
    return MonitorSettings.DEFAULTS;
  }

  @Override
  public boolean expected(RunRow row) {
    return row.remark().equals(EXPECTED);
  }

  @Override
  public int check(Scenario scenario) {
    return MonitorSettings.prepared(scenario).deployment().roster().size();
  }

  /**
   * A run that noticed no death has only the delay that is to be expected, and a blind one has
   * none.
   */
  @Override
  public RunRow run(Supplier<ClusterNode> node, Scenario scenario) {
    PreparedScenario prepared = MonitorSettings.prepared(scenario);
    MonitorReport report =
        Monitor.run(
            beforeBoot -> DiagnosisRunner.on(node.get(), prepared, beforeBoot), event -> {});
    MonitorReport.Battery first = report.firstBattery();
    boolean blind = report.blind();
    Double measured = report.detectionSeconds().mean();
    Double delay = measured == null ? report.expectedDetectionSeconds() : measured;
    Map<SensorCount, Integer> met = SensorCount.before(prepared);
    met.put(SensorCount.DEAD, count(report, life -> !life.alive()));
    met.put(SensorCount.SILENT, count(report, MonitorReport.Life::reported));
    return RunRow.of(
            blind ? DiagnosisReport.UNSETTLED : "finished",
            !blind && report.missed() == 0 && report.falseAlarms() == 0,
            delay == null ? "" : measured == null ? EXPECTED : "measured",
            Objects.requireNonNullElse(delay, Double.NaN),
            first == null ? Double.NaN : first.seconds() / 86_400,
            report.joules(),
            report.falseAlarms())
        .with(counts, met);
  }

  private static int count(MonitorReport report, Predicate<MonitorReport.Life> test) {
    return (int) report.lives().stream().filter(test).count();
  }

  @Override
  public boolean tradesOff() {
    return true;
  }
}
