package org.rollcall.cli.diagnose;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.Progress;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.input.scenario.Setting;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.Outlook;
import org.rollcall.monitor.Terms;
import org.rollcall.output.report.Json;
import org.rollcall.output.saved.RunFolder;
import org.rollcall.state.hardware.Air;
import org.rollcall.study.outlook.LivesCsv;
import org.rollcall.study.outlook.OutlookPage;
import org.rollcall.study.outlook.OutlookText;
import org.rollcall.wording.Figures;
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
      "Here --radio is csma and --battery is 2500mAh, unless they are given.",
      "",
      "Examples:",
      "  rollcall monitor --layout site.csv --range 8 --every 15min --for 365d",
      "  rollcall monitor --random 300 --lifetime 5y --repair-after 3d --out year1"
    })
public final class MonitorCommand extends Subcommand implements Callable<Integer> {

  /** A monitor runs in one JVM. */
  @Mixin
  private ScenarioOptions options =
      new ScenarioOptions(setting -> setting.topic() != Setting.Topic.CLUSTER);

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Save the scenario, its inputs, the alarms, each sensor's drain and the report.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Let --out replace a run that is there.")
  private boolean force;

  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    Plan plan = Terms.plan(Terms.DEFAULTS.overriddenBy(options.scenario()));
    if (out == null) {
      print(run(plan, event -> {}, log), plan);
      return 0;
    }
    try (RunFolder folder = RunFolder.create(out, plan, force)) {
      Outlook outlook = run(plan, folder::append, log);
      print(outlook, plan);
      folder.finish(
          LivesCsv.of(outlook, plan.conditions().radio().power().volts()),
          OutlookPage.of(outlook, plan.deployment(), plan.scenario().resolved()),
          Json.pretty(outlook));
      return 0;
    }
  }

  /** Runs a plan to its end, with the alarms logged above a bar. */
  static Outlook run(Plan plan, Consumer<Event> listener, LogOptions log) {
    try (Experiment experiment = DiagnoseCommand.start(plan);
        Progress progress = log.progress()) {
      Consumer<Event> logger =
          event -> {
            if (!(event instanceof Event.Changed)) {
              progress.erase();
              LoggerFactory.getLogger(Monitor.class).info("{}", event.line());
            }
          };
      return Monitor.run(
          experiment,
          listener.andThen(logger),
          (done, total) -> progress.show(done, total, "checks"));
    }
  }

  private void print(Outlook outlook, Plan plan) {
    long unused =
        plan.faults().stream()
            .filter(fault -> fault.micros() > outlook.seconds() * Air.MICROS_PER_SECOND)
            .count();
    if (unused > 0) {
      LoggerFactory.getLogger(Monitor.class)
          .warn("The run ended before {} fell due", Figures.count(unused, "timed fault"));
    }
    stdout().print(json ? Json.pretty(outlook) + "\n" : OutlookText.of(outlook));
  }
}
