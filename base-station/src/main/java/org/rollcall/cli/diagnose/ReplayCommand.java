package org.rollcall.cli.diagnose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cluster.Version;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.error.BadInputException;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.output.monitor.MonitorText;
import org.rollcall.output.report.FirmwareText;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.report.TextReport;
import org.rollcall.output.saved.SavedRun;
import org.rollcall.run.FirmwareReport;
import org.rollcall.run.FirmwareSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rollcall replay}. */
@Command(
    name = "replay",
    description = "Run a saved run again, and say whether the result is the same.",
    footer = {
      "",
      "Example:",
      "  rollcall replay run1",
      "",
      "Exit status: 0 the same, 1 different, 2 bad input."
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class ReplayCommand extends Subcommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      description = "A folder that diagnose, monitor or run wrote with --out. It is not changed.")
  private Path folder;

  @Option(
      names = "--workers",
      paramLabel = "K",
      description = "Use K worker JVMs. Default: as many as the saved run.")
  private @Nullable String workers;

  @Option(
      names = "--firmware-command",
      paramLabel = "COMMAND",
      description = "The command of the run's external firmware, which is never saved.")
  private @Nullable String firmwareCommand;

  @Option(names = "--json", description = "Print the comparison and the new report as JSON.")
  private boolean json;

  @Mixin private LogOptions log = new LogOptions();

  /**
   * The shape of the JSON. The saved run is {@code complete} if it got as far as its report, and
   * {@code release} saved it.
   */
  record Comparison<R>(
      int format,
      @Nullable String release,
      boolean same,
      boolean complete,
      boolean earlierRelease,
      List<String> differences,
      R report) {}

  @Override
  public Integer call() {
    log.apply();
    SavedRun saved = SavedRun.read(folder);
    Scenario toReplay = saved.toReplay().withFirmwareCommand(firmwareCommand);
    if (firmwareCommand != null
        && !toReplay.value(Settings.FIRMWARE).equals(Scenario.EXTERNAL_FIRMWARE)) {
      throw new BadInputException(
          "this run had no external firmware; leave out --firmware-command");
    }
    List<RunEvent> events = new ArrayList<>();
    Consumer<RunEvent> keeper =
        event -> {
          if (events.size() < saved.events().size()) {
            events.add(event);
          }
        };
    if (saved.monitored()) {
      if (workers != null) {
        throw new BadInputException("a monitor runs in one JVM; leave out --workers");
      }
      MonitorReport report =
          MonitorCommand.run(
              saved.prepare(toReplay, MonitorSettings::prepared), keeper, null, null, log);

      return compare(saved, events, report, MonitorText.of(report));
    }
    Scenario scenario = workers == null ? toReplay : toReplay.with(Settings.WORKERS, workers);
    if (saved.ranFirmware()) {
      FirmwareReport report =
          RunCommand.run(
              FirmwareSettings.prepared(scenario), null, null, null, keeper, log, unprinted -> {});
      return compare(saved, events, report, FirmwareText.of(report));
    }
    PreparedScenario prepared = saved.prepare(scenario, PreparedScenario::of);
    DiagnosisReport report;
    try (DiagnosisRunner diagnosisRunner = DiagnoseCommand.start(prepared, null)) {
      diagnosisRunner.listen(keeper);
      report = DiagnoseCommand.run(diagnosisRunner, log);
    }
    return compare(saved, events, report, TextReport.of(report));
  }

  private <R> int compare(SavedRun saved, List<RunEvent> events, R report, String text) {
    List<String> differences = saved.differences(events, report);
    var comparison =
        new Comparison<>(
            1,
            saved.release(),
            differences.isEmpty(),
            saved.report() != null,
            saved.fromEarlierRelease(),
            differences,
            report);
    println(
        json
            ? JsonOutput.pretty(comparison)
            : text + "\n" + verdict(comparison, events.size()) + origin(saved));
    return comparison.same() ? 0 : ExitStatus.FAILURE;
  }

  private static String origin(SavedRun saved) {
    String release = Objects.requireNonNullElse(saved.release(), "0.1.0 or 0.2.0");
    return release.equals(Version.current())
        ? ""
        : "\n%s release saved it: %s. This is %s, and docs/upgrading.md says what has changed."
            .formatted(
                saved.fromEarlierRelease() ? "An earlier" : "Another",
                HumanReadable.printable(release),
                Version.current());
  }

  private static String verdict(Comparison<?> comparison, int savedEvents) {
    if (!comparison.same()) {
      return "The result differs from the saved run:\n  "
          + String.join("\n  ", comparison.differences());
    }
    return comparison.complete()
        ? "The result is the same as the saved run's."
        : "The saved run was cut short after "
            + HumanReadable.count(savedEvents, "event")
            + ", and up to there this one is the same.";
  }
}
