package org.rollcall.cli.diagnose;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.Exit;
import org.rollcall.cli.console.Narrator;
import org.rollcall.cli.console.Progress;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.error.BadInputException;
import org.rollcall.live.client.Client;
import org.rollcall.output.report.Json;
import org.rollcall.output.report.TextReport;
import org.rollcall.output.saved.PcapFile;
import org.rollcall.output.saved.RunFolder;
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
      "  rollcall diagnose --random 1000 --dead-count 10 --radio csma --pcap air.pcap",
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

  @Option(names = "--force", description = "Let --out and --pcap replace what is there.")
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
    Plan plan = Plan.of(options.scenario());
    if (pcap != null && !plan.scenario().onPacketRadio()) {
      throw new BadInputException(
          "--pcap needs --radio csma, since the ideal radio has no real frames");
    }
    if (out != null) {
      RunFolder.requireFree(
          out, force); // Before the capture is made, so that a refusal leaves none.
    }
    try (PcapFile capture = pcap == null ? null : PcapFile.create(pcap, force);
        RunFolder folder = out == null ? null : RunFolder.create(out, plan, force);
        Experiment experiment = start(plan)) {
      if (capture != null) {
        experiment.emulation().captureTo(capture);
      }
      if (folder != null) {
        folder.follow(experiment);
      }
      Report report = run(experiment, log);
      int status = print(report);
      if (folder != null) {
        folder.finish(report, experiment);
      }
      return status;
    }
  }

  static Experiment start(Plan plan) {
    Narrator.introduce(plan.deployment());
    return Experiment.start(plan);
  }

  /** Runs a diagnosis to its end, with a live log. */
  static Report run(Experiment experiment, LogOptions log) {
    try (Progress progress = log.progress()) {
      experiment.listen(new Narrator(progress));
      Report report = experiment.diagnose();
      Narrator.conclude(experiment);
      return report;
    }
  }

  private int attached() {
    if (pcap != null) {
      throw new BadInputException(
          "--pcap captures a new field, and not a live cluster; leave out --attach");
    }
    JsonNode order = Attached.order(options);
    Client client = station.client();
    if (out != null) {
      RunFolder.requireFree(out, force);
    }
    var diagnosis = new Attached(client, order);
    Report report;
    try (Progress progress = log.progress()) {
      report = diagnosis.follow(new Narrator(progress));
    }
    int status = print(report);
    if (out != null) {
      RunFolder.saveResults(out, force, report, diagnosis::file);
    }
    return status;
  }

  private int print(Report report) {
    stdout().print(json ? Json.pretty(report) + "\n" : TextReport.of(report));
    return report.confirmed() ? 0 : Exit.UNSETTLED;
  }
}
