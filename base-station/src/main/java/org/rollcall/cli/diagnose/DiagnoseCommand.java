package org.rollcall.cli.diagnose;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.Exit;
import org.rollcall.cli.console.Narrator;
import org.rollcall.cli.console.Progress;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.live.client.Client;
import org.rollcall.output.report.Json;
import org.rollcall.output.report.TextReport;
import org.rollcall.output.saved.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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
      "  rollcall diagnose --attach --algorithm deferral",
      "",
      "Exit status: 0 confirmed, 1 failure, 2 bad input, 3 unsettled."
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class DiagnoseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ScenarioOptions options;

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Save the scenario, its inputs, the events and the report.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Let --out replace a run that is there.")
  private boolean force;

  @Option(
      names = "--attach",
      description = "Diagnose the live cluster instead of a new field. --url implies it.")
  private boolean attach;

  @Mixin private ClientOptions station;
  @Mixin private LogOptions log;

  @Override
  public Integer call() {
    log.apply();
    if (station.named() || attach) {
      return attached();
    }
    Plan plan = Plan.of(options.scenario());
    if (out == null) {
      return print(run(plan, event -> {}, spec, log));
    }
    try (RunFolder folder = RunFolder.create(out, plan, force)) {
      Report report = run(plan, folder::append, spec, log);
      int status = print(report);
      folder.finish(report);
      return status;
    }
  }

  /** Runs a plan to its end, with a live log. */
  static Report run(Plan plan, Consumer<Event> listener, CommandSpec spec, LogOptions log) {
    Narrator.introduce(plan.deployment());
    try (Experiment experiment = Experiment.start(plan);
        Progress progress = Progress.on(spec.commandLine().getErr(), log.quiet())) {
      experiment.listen(listener.andThen(new Narrator(progress)));
      Report report = experiment.diagnose();
      Narrator.conclude(experiment);
      return report;
    }
  }

  private int attached() {
    JsonNode order = Attached.order(options);
    Client client = station.client();
    if (out != null) {
      RunFolder.requireFree(out, force);
    }
    var diagnosis = new Attached(client, order);
    Report report;
    try (Progress progress = Progress.on(spec.commandLine().getErr(), log.quiet())) {
      report = diagnosis.follow(new Narrator(progress));
    }
    int status = print(report);
    if (out != null) {
      RunFolder.saveResults(out, force, report, diagnosis::file);
    }
    return status;
  }

  private int print(Report report) {
    spec.commandLine().getOut().print(json ? Json.pretty(report) + "\n" : TextReport.of(report));
    return report.confirmed() ? 0 : Exit.UNSETTLED;
  }
}
