package org.rollcall.cli.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.error.BadInputException;
import org.rollcall.output.timeline.TimelineFile;
import org.rollcall.output.timeline.TimelineScope;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import picocli.CommandLine.Option;

/** The options that ask for a timeline, as a mixin. They change nothing in the run. */
public final class TimelineOptions {

  @Option(
      names = "--timeline",
      paramLabel = "FILE.html",
      description =
          "Under --radio csma, write a page that shows every radio and frame through time.")
  private @Nullable Path file;

  @Option(
      names = "--timeline-from",
      paramLabel = "TIME",
      description = "Start that page at this time.")
  private @Nullable String from;

  @Option(names = "--timeline-to", paramLabel = "TIME", description = "End that page at this time.")
  private @Nullable String to;

  @Option(
      names = "--timeline-area",
      paramLabel = "X,Y,R",
      description = "Keep that page to the nodes within R of X,Y.")
  private @Nullable String area;

  public boolean given() {
    return file != null || from != null || to != null || area != null;
  }

  /**
   * Checks the options against a run, and writes nothing yet.
   *
   * @param others the run's other files, which are not there yet
   * @return null if no timeline is asked for
   */
  public @Nullable TimelineFile open(PreparedScenario prepared, boolean force, List<Path> others) {
    if (file == null) {
      if (given()) {
        throw new BadInputException(
            "--timeline-from, --timeline-to and --timeline-area go with --timeline FILE.html");
      }
      return null;
    }
    if (!prepared.scenario().value(Settings.RADIO).runsFirmware()) {
      throw new BadInputException(
          "--timeline needs --radio csma, since the ideal radio has no real frames");
    }
    Path page = file.toAbsolutePath().normalize();
    if (others.stream().anyMatch(other -> other.toAbsolutePath().normalize().equals(page))) {
      throw new BadInputException(
          "--timeline: the run writes " + file + " already; name another file");
    }
    var scope =
        new TimelineScope(
            from == null ? 0 : SettingValue.of(from, "--timeline-from").micros(),
            to == null ? Long.MAX_VALUE : SettingValue.of(to, "--timeline-to").micros(),
            area == null ? null : SettingValue.of(area, "--timeline-area").area(),
            TimelineScope.MAX_FRAMES);
    if (scope.toMicros() <= scope.fromMicros()) {
      throw new BadInputException("--timeline-to must be later than the page's start");
    }
    if (scope.nodes(prepared.deployment().field()).length == 0) {
      throw new BadInputException(
          "--timeline-area holds no node; rollcall inspect --out shows where they are");
    }
    return TimelineFile.create(file, force, prepared, scope);
  }
}
