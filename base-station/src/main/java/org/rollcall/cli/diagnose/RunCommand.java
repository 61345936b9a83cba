package org.rollcall.cli.diagnose;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.RoundProgressLog;
import org.rollcall.cli.console.RunLogger;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.console.TerminalProgress;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.cli.options.TimelineOptions;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.output.report.FirmwareText;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.saved.PcapFile;
import org.rollcall.output.saved.RunFolder;
import org.rollcall.output.timeline.TimelineFile;
import org.rollcall.run.FirmwareReport;
import org.rollcall.run.FirmwareRunner;
import org.rollcall.run.FirmwareSettings;
import org.rollcall.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall run}. */
@Command(
    name = "run",
    description = "Run a firmware on every node for a time, and report its metrics and its cost.",
    footer = {
      "",
      "Rollcall has flood, trickle and heartbeat-tree, and ROLLCALL_CLASSPATH adds your own.",
      "",
      "Examples:",
      "  rollcall run --firmware flood --random 1000 --for 10s",
      "  rollcall run --firmware trickle --set k=2 --grid 10x10 --out run1",
      "",
      "Exit status: 0 done, 1 failure, 2 bad input."
    })
public final class RunCommand extends Subcommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);

  @Mixin
  private ScenarioOptions options =
      new ScenarioOptions(
          FirmwareSettings::takes,
          FirmwareSettings.DEFAULTS.with(Settings.FIRMWARE, "none, so name one"));

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Save the scenario, its inputs, the nodes' logs and metrics, and the report.")
  private @Nullable Path out;

  @Option(names = "--pcap", paramLabel = "FILE", description = "Write every frame for Wireshark.")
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
    PreparedScenario prepared = FirmwareSettings.prepared(options.scenario());
    if (out != null) {
      // Before the capture is made, so that a refusal leaves none.
      RunFolder.requireFree(out, force);
    }
    try (TimelineFile page = timeline.open(prepared, force, DiagnoseCommand.files(out, pcap));
        PcapFile capture = pcap == null ? null : PcapFile.create(pcap, force);
        RunFolder folder =
            out == null ? null : RunFolder.create(out, prepared, FirmwareSettings::takes, force)) {
      run(
          prepared,
          capture,
          page,
          folder,
          folder == null ? event -> {} : folder::append,
          log,
          this::print);
      return 0;
    }
  }

  /**
   * Runs a firmware to its end, with the nodes' lines and the faults logged above a bar.
   *
   * @param answer is given the report before it is saved, which may fail
   */
  static FirmwareReport run(
      PreparedScenario prepared,
      @Nullable PcapFile capture,
      @Nullable TimelineFile page,
      @Nullable RunFolder folder,
      Consumer<RunEvent> listener,
      LogOptions log,
      Consumer<FirmwareReport> answer) {
    RunLogger.introduce(prepared.deployment());
    try (TerminalProgress progress = log.progress()) {
      Consumer<String> logger =
          line -> {
            progress.erase();
            LOG.info("{}", line);
          };
      Consumer<RunEvent> events = listener.andThen(event -> logger.accept(event.line()));
      var runner =
          new FirmwareRunner(prepared, folder == null ? logger : folder.nodeLog().andThen(logger));
      events.accept(runner.started());
      Consumer<DiagnosisRunner> beforeBoot =
          field -> {
            field.listen(events);
            if (page != null) {
              page.recorder().follow(field);
            }
          };
      try (DiagnosisRunner running =
          DiagnosisRunner.start(prepared, null, beforeBoot.andThen(runner::follow))) {
        if (capture != null) {
          running.emulation().captureTo(capture);
        }
        RoundProgressLog.follow(running.emulation(), progress);
        FirmwareReport report =
            runner.run(running, done -> progress.show(done, FirmwareRunner.STEPS, "of the time"));
        progress.erase();
        RunLogger.conclude(running, "run");
        answer.accept(report);
        if (folder != null) {
          folder.finish(report, runner.metrics(), running);
        }
        return report;
      }
    }
  }

  private void print(FirmwareReport report) {
    stdout().print(json ? JsonOutput.pretty(report) + "\n" : FirmwareText.of(report));
  }
}
