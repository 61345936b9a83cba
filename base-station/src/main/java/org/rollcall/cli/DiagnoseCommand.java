package org.rollcall.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.experiment.Experiment;
import org.rollcall.experiment.Plan;
import org.rollcall.report.Event;
import org.rollcall.report.Json;
import org.rollcall.report.Report;
import org.rollcall.report.TextReport;
import org.rollcall.saved.RunFolder;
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
      "  rollcall diagnose --grid 30x30 --loss 0.1 --fault \"round 2: kill random 5\"",
      "",
      "Exit status: 0 confirmed, 1 failure, 2 bad input, 3 unsettled."
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class DiagnoseCommand implements Callable<Integer> {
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

  @Mixin private LogOptions log;

  @Override
  public Integer call() {
    log.apply();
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

  private int print(Report report) {
    spec.commandLine().getOut().print(json ? Json.pretty(report) + "\n" : TextReport.of(report));
    return report.confirmed() ? 0 : Main.UNSETTLED;
  }
}
