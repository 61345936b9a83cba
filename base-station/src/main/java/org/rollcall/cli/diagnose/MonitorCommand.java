package org.rollcall.cli.diagnose;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.console.RunLogger;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.console.TerminalProgress;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.cli.options.TimelineOptions;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.output.monitor.BatteryLifeCsv;
import org.rollcall.output.monitor.MonitorPage;
import org.rollcall.output.monitor.MonitorText;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.saved.PcapFile;
import org.rollcall.output.saved.RunFolder;
import org.rollcall.output.timeline.TimelineFile;
import org.rollcall.output.timeline.TimelineRecorder;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.text.HumanReadable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall monitor}. */
@Command(
    name = "monitor",
    description =
        "Check a sleeping field for years: how soon are deaths noticed, and how long do batteries last?",
    footer = {
      "",
      "Examples:",
      "  rollcall monitor --layout site.csv --range 8 --every 15min --for 365d",
      "  rollcall monitor --random 300 --lifetime 5y --repair-after 3d --out year1",
      "",
      "Exit status: 0 done, 1 failure, 2 bad input, 3 most checks were unsettled."
    })
public final class MonitorCommand extends Subcommand implements Callable<Integer> {

  /** A monitor runs in one JVM. */
  @Mixin
  private ScenarioOptions options =
      new ScenarioOptions(
          setting -> setting.topic() != Setting.Topic.CLUSTER, MonitorSettings.DEFAULTS);

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Save the scenario, its inputs, the alarms, each sensor's drain and the report.")
  private @Nullable Path out;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description =
          "Write the frames of the emulated checks for Wireshark. With --exact that is all.")
  private @Nullable Path pcap;

  @Mixin private TimelineOptions timeline = new TimelineOptions();

  @Option(
      names = "--force",
      description = "Let --out, --pcap and --timeline replace what is there.")
  private boolean force;

  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    PreparedScenario prepared = MonitorSettings.prepared(options.fromFile(), options.given());
    if (out != null) {
      // Before the capture is made, so that a refusal leaves none.
      RunFolder.requireFree(out, force);
    }
    try (TimelineFile page = timeline.open(prepared, force, DiagnoseCommand.files(out, pcap));
        PcapFile capture = DiagnoseCommand.capture(pcap, prepared, force);
        RunFolder folder = out == null ? null : RunFolder.create(out, prepared, force)) {
      MonitorReport report =
          run(prepared, folder == null ? event -> {} : folder::append, capture, page, log);
      print(report, prepared);
      if (folder != null) {
        folder.finish(
            BatteryLifeCsv.of(report, prepared.scenario().value(Settings.VOLTAGE)),
            MonitorPage.of(report, prepared.deployment(), prepared.scenario().resolved()),
            JsonOutput.pretty(report));
      }
      return report.blind() ? ExitStatus.UNSETTLED : 0;
    }
  }

  /** Runs a plan to its end, with the alarms logged above a bar. */
  static MonitorReport run(
      PreparedScenario prepared,
      Consumer<RunEvent> listener,
      @Nullable PcapFile capture,
      @Nullable TimelineFile page,
      LogOptions log) {
    RunLogger.introduce(prepared.deployment());
    try (TerminalProgress progress = log.progress()) {
      Consumer<RunEvent> logger =
          event -> {
            if (!(event instanceof RunEvent.Changed)) {
              progress.erase();
              LoggerFactory.getLogger(Monitor.class).info("{}", event.line());
            }
          };
      TimelineRecorder recorder = page == null ? null : page.recorder();
      return Monitor.run(
          beforeBoot ->
              DiagnosisRunner.start(
                  prepared,
                  null,
                  recorder == null ? beforeBoot : beforeBoot.andThen(recorder::followMonitored)),
          listener.andThen(logger).andThen(recorder == null ? event -> {} : recorder::add),
          (done, total) -> progress.show(done, total, "checks"),
          capture,
          recorder == null ? micros -> {} : recorder::skipped);
    }
  }

  private void print(MonitorReport report, PreparedScenario prepared) {
    long unused =
        prepared.faults().stream()
            .filter(fault -> fault.micros() > report.seconds() * FrameTiming.MICROS_PER_SECOND)
            .count();
    if (unused > 0) {
      LoggerFactory.getLogger(Monitor.class)
          .warn("The run ended before {} fell due", HumanReadable.count(unused, "timed fault"));
    }
    stdout().print(json ? JsonOutput.pretty(report) + "\n" : MonitorText.of(report));
  }
}
