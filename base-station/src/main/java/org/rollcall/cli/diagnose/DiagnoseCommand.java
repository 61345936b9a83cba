package org.rollcall.cli.diagnose;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.console.RoundProgressLog;
import org.rollcall.cli.console.RunLogger;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.console.TerminalProgress;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.cli.options.TimelineOptions;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.error.BadInputException;
import org.rollcall.live.client.StationClient;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.report.TextReport;
import org.rollcall.output.saved.PcapFile;
import org.rollcall.output.saved.RunFolder;
import org.rollcall.output.timeline.TimelineFile;
import org.rollcall.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall diagnose}. */
@Command(
    name = "diagnose",
    description = "Build a field of sensor actors, find the silent ones, and report the cost.",
    footer = {
      "",
      "Examples:",
      "  rollcall diagnose --random 10000 --dead-count 100",
      "  rollcall diagnose --layout site.csv --range 8 --dead 13,23 --out run1",
      "  rollcall diagnose --grid 30x30 --dead 7 --fault \"round 2: kill random 5\"",
      "  rollcall diagnose --random 1000 --dead-count 10 --radio csma --timeline air.html",
      "  rollcall diagnose --attach --algorithm deferral",
      "",
      "Exit status: 0 confirmed, 1 failure, 2 bad input, 3 unsettled."
    })
public final class DiagnoseCommand extends Subcommand implements Callable<Integer> {
  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Save the scenario, its inputs, the events and the report.")
  private @Nullable Path out;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Under --radio csma, write every frame for Wireshark.")
  private @Nullable Path pcap;

  @Mixin private TimelineOptions timeline = new TimelineOptions();

  @Option(
      names = "--force",
      description = "Let --out, --pcap and --timeline replace what is there.")
  private boolean force;

  @Option(
      names = "--attach",
      description = "Diagnose the live cluster instead of a new field. --url implies it.")
  private boolean attach;

  @Mixin private ClientOptions station = new ClientOptions();
  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    if (station.named() || attach) {
      return attached();
    }
    PreparedScenario prepared = PreparedScenario.of(options.scenario());
    if (out != null) {
      RunFolder.requireFree(
          out, force); // Before the capture is made, so that a refusal leaves none.
    }
    try (TimelineFile page = timeline.open(prepared, force, files(out, pcap));
        PcapFile capture = capture(pcap, prepared, force);
        RunFolder folder = out == null ? null : RunFolder.create(out, prepared, force);
        DiagnosisRunner diagnosisRunner = start(prepared, page)) {
      if (capture != null) {
        diagnosisRunner.emulation().captureTo(capture);
      }
      if (folder != null) {
        folder.follow(diagnosisRunner);
      }
      DiagnosisReport report = run(diagnosisRunner, log);
      int status = print(report);
      if (folder != null) {
        folder.finish(report, diagnosisRunner);
      }
      return status;
    }
  }

  /** The file that --pcap names, if it is given. */
  static @Nullable PcapFile capture(@Nullable Path file, PreparedScenario prepared, boolean force) {
    if (file != null && !prepared.scenario().value(Settings.RADIO).runsFirmware()) {
      throw new BadInputException(
          "--pcap needs --radio csma, since the ideal radio has no real frames");
    }
    return file == null ? null : PcapFile.create(file, force);
  }

  /** What --out and --pcap will write. */
  static List<Path> files(@Nullable Path out, @Nullable Path pcap) {
    return Stream.concat(Stream.ofNullable(pcap), Stream.ofNullable(out).flatMap(RunFolder::files))
        .toList();
  }

  static DiagnosisRunner start(PreparedScenario prepared, @Nullable TimelineFile page) {
    RunLogger.introduce(prepared.deployment());
    return DiagnosisRunner.start(
        prepared, null, page == null ? field -> {} : page.recorder()::follow);
  }

  /** Runs a diagnosis to its end, with a live log. */
  static DiagnosisReport run(DiagnosisRunner diagnosisRunner, LogOptions log) {
    try (TerminalProgress progress = log.progress()) {
      diagnosisRunner.listen(new RunLogger(progress));
      RoundProgressLog.follow(diagnosisRunner.emulation(), progress);
      DiagnosisReport report = diagnosisRunner.diagnose();
      RunLogger.conclude(diagnosisRunner, "diagnosis");
      return report;
    }
  }

  private int attached() {
    if (pcap != null || timeline.given()) {
      throw new BadInputException(
          (pcap == null ? "--timeline" : "--pcap")
              + " captures a new field, and not a live cluster; leave out --attach");
    }
    JsonNode order = AttachedDiagnosis.order(options);
    StationClient client = station.client();
    if (out != null) {
      RunFolder.requireFree(out, force);
    }
    var diagnosis = new AttachedDiagnosis(client, order);
    DiagnosisReport report;
    try (TerminalProgress progress = log.progress()) {
      report = diagnosis.follow(new RunLogger(progress));
    }
    int status = print(report);
    if (out != null) {
      RunFolder.saveResults(out, force, report, diagnosis::file);
    }
    return status;
  }

  private int print(DiagnosisReport report) {
    stdout().print(json ? JsonOutput.pretty(report) + "\n" : TextReport.of(report));
    return report.confirmed() ? 0 : ExitStatus.UNSETTLED;
  }
}
