package org.rollcall.output.saved;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.field.DiscLinks;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.scenario.ScenarioFile;
import org.rollcall.output.report.DiagnosisHistory;
import org.rollcall.output.report.HtmlReport;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.report.SensorsCsv;
import org.rollcall.output.report.SilentCsv;
import org.rollcall.radio.RoundTree;
import org.rollcall.run.FirmwareReport;
import org.rollcall.run.MetricTable;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/** Saves a run, so that whatever moment it is cut short at, what is on disk can be read. */
public final class RunFolder implements AutoCloseable {
  static final String SCENARIO = "scenario.conf";
  static final String EVENTS = "events.jsonl";
  static final String REPORT = "report.json";

  private static final String INPUTS = "inputs";
  private static final String PAGE = "report.html";
  private static final String SILENT = "silent.csv";
  private static final String SENSORS = "sensors.csv";
  private static final String NODE_LOG = "nodes.log";
  private static final List<String> FILES =
      List.of(REPORT, PAGE, SILENT, SENSORS, NODE_LOG, EVENTS, SCENARIO);

  private final Path folder;
  private final PreparedScenario prepared;
  private final OutputStream events;
  private @Nullable OutputStream nodeLog;
  private final DiagnosisHistory history = new DiagnosisHistory();
  private volatile @Nullable RoundTree tree;
  private volatile @Nullable IOException eventsFailure;

  private RunFolder(Path folder, PreparedScenario prepared, OutputStream events) {
    this.folder = folder;
    this.prepared = prepared;
    this.events = events;
  }

  /** Saves the scenario and its inputs. Only {@code replace} lets it touch a run that is there. */
  public static RunFolder create(Path folder, PreparedScenario prepared, boolean replace) {
    return create(folder, prepared, setting -> true, replace);
  }

  /** The same, for a run that takes only some of the settings. */
  public static RunFolder create(
      Path folder, PreparedScenario prepared, Predicate<Setting<?>> taken, boolean replace) {
    Map<String, Path> inputs = new TreeMap<>();
    Scenario saved = selfContained(prepared, inputs).only(taken);
    try {
      prepare(folder, Stream.concat(FILES.stream(), inputs.keySet().stream()).toList(), replace);
      // Before anything is deleted, since an input may be the silent.csv of the run in this folder.
      for (var input : inputs.entrySet()) {
        Files.createDirectories(folder.resolve(INPUTS));
        Files.copy(
            input.getValue(), folder.resolve(input.getKey()), StandardCopyOption.REPLACE_EXISTING);
      }
      for (String name : List.of(REPORT, PAGE, SILENT, SENSORS, NODE_LOG, EVENTS)) {
        if (replace) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
      // Creating this file claims the folder, should two runs start at once.
      var events = Files.newOutputStream(folder.resolve(EVENTS), StandardOpenOption.CREATE_NEW);
      AtomicFile.write(folder.resolve(SCENARIO), ScenarioFile.renderWithRelease(saved));
      return new RunFolder(folder, prepared, events);
    } catch (IOException problem) {
      throw refusal(folder, problem);
    }
  }

  /** The files that a run may write to a folder, beside the copies of its inputs. */
  public static Stream<Path> files(Path folder) {
    return FILES.stream().map(folder::resolve);
  }

  /** Refuses a folder that {@link #saveResults} should not or could not write to. */
  public static void requireFree(Path folder, boolean replace) {
    try {
      prepare(folder, FILES, replace);
    } catch (IOException problem) {
      throw refusal(folder, problem);
    }
  }

  /**
   * Saves a live cluster's diagnosis. What was done to its field is in no scenario, so there are
   * only results, and nothing to replay.
   *
   * @param contents gives a file's text by its name
   */
  public static void saveResults(
      Path folder, boolean replace, DiagnosisReport report, UnaryOperator<String> contents) {
    String page = contents.apply(PAGE);
    String silent = contents.apply(SILENT);
    requireFree(folder, replace); // Another run may have come while this one waited its turn.
    try {
      // A saved run's scenario would not match these results. One without events is the user's own.
      if (Files.deleteIfExists(folder.resolve(EVENTS))) {
        Files.deleteIfExists(folder.resolve(SCENARIO));
        Files.deleteIfExists(folder.resolve(SENSORS));
        Files.deleteIfExists(folder.resolve(NODE_LOG));
      }
      writeResults(folder, report, page, silent);
    } catch (IOException problem) {
      throw unsaved(folder, problem);
    }
  }

  public void append(RunEvent event) {
    append(events, JsonOutput.line(event));
  }

  /** Starts the file of the nodes' logs, and gives what appends a line to it. */
  public Consumer<String> nodeLog() {
    try {
      OutputStream file = Files.newOutputStream(folder.resolve(NODE_LOG));
      nodeLog = file;
      return line -> append(file, line);
    } catch (IOException problem) {
      throw refusal(folder, problem);
    }
  }

  /** In one write, so that a killed process leaves whole lines. */
  private void append(OutputStream file, String line) {
    try {
      file.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException problem) {
      eventsFailure = problem; // The run goes on, and its answer is still printed.
    }
  }

  /** Saves the events of a run that is about to begin. */
  public void follow(DiagnosisRunner diagnosisRunner) {
    diagnosisRunner.listen(this::append);
    diagnosisRunner.listen(history::add);
    diagnosisRunner.emulation().watch(history::add);
    diagnosisRunner.emulation().watch(step -> tree = step.tree() == null ? tree : step.tree());
  }

  /** Writes the results, while the field is still there. */
  public void finish(DiagnosisReport report, DiagnosisRunner diagnosisRunner) {
    Deployment deployment = prepared.deployment();
    var sensors =
        diagnosisRunner.emulation().inspect(state -> SensorsCsv.of(deployment, state, tree));
    try {
      AtomicFile.write(folder.resolve(SENSORS), DiagnosisRunner.await(sensors));
      String page = HtmlReport.of(report, history, deployment, prepared.scenario(), false);
      writeResults(folder, report, page, SilentCsv.of(report, deployment));
      requireAllEvents();
    } catch (IOException problem) {
      throw unsaved(folder, problem);
    }
  }

  /** Writes a monitor's results, of which the report comes last. */
  public void finish(String sensors, String page, String report) {
    try {
      AtomicFile.write(folder.resolve(SENSORS), sensors);
      AtomicFile.write(folder.resolve(PAGE), page);
      AtomicFile.write(folder.resolve(REPORT), report + "\n");
      requireAllEvents();
    } catch (IOException problem) {
      throw unsaved(folder, problem);
    }
  }

  /** Writes a firmware's results, while the field is still there. */
  public void finish(FirmwareReport report, MetricTable metrics, DiagnosisRunner running) {
    var sensors =
        running
            .emulation()
            .inspect(
                state -> SensorsCsv.withMetrics(running.prepared().deployment(), state, metrics));
    try {
      AtomicFile.write(folder.resolve(SENSORS), DiagnosisRunner.await(sensors));
      AtomicFile.write(folder.resolve(REPORT), JsonOutput.pretty(report) + "\n");
      requireAllEvents();
    } catch (IOException problem) {
      throw unsaved(folder, problem);
    }
  }

  @Override
  public void close() {
    try (events) {
      if (nodeLog != null) {
        nodeLog.close();
      }
    } catch (IOException problem) {
      throw new FailureException(
          "cannot save the events in " + folder + ": " + FailureReason.of(problem), problem);
    }
  }

  private void requireAllEvents() throws IOException {
    IOException earlier = eventsFailure;
    if (earlier != null) {
      throw earlier;
    }
  }

  /** The scenario with its defaults written out and its files named as their copies will be. */
  private static Scenario selfContained(PreparedScenario prepared, Map<String, Path> inputs) {
    Scenario scenario = prepared.scenario().resolved();
    DiscLinks radio = prepared.deployment().field().radio();
    // One range would replace the motes' own, and no option gives a range of 0.
    if (radio != null && radio.rangeMetres() > 0 && radio.motes().rangesMetres().length == 0) {
      scenario = scenario.with(Settings.RANGE, Double.toString(radio.rangeMetres()));
    }
    for (Setting<?> setting : prepared.scenario().settings()) {
      Path file = prepared.scenario().file(setting).orElse(null);
      if (file != null) {
        if (!Files.isRegularFile(file)) {
          throw new BadInputException(
              "--out cannot keep a copy of %s, which is not a plain file; save it to one first"
                  .formatted(file));
        }
        String prefix = setting.key() + "-";
        String name = file.getFileName().toString();
        String copy = INPUTS + "/" + (name.startsWith(prefix) ? name : prefix + name);
        inputs.put(copy, file);
        scenario = scenario.with(setting, copy);
      }
    }
    return scenario;
  }

  private static void prepare(Path folder, List<String> names, boolean replace) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out: " + folder + " is a file; name a folder");
    }
    Files.createDirectories(folder);
    for (String name : names) {
      if (!replace && Files.exists(folder.resolve(name))) {
        throw new FileAlreadyExistsException(folder.resolve(name).toString());
      }
    }
  }

  /** The report comes last, since that marks a run as complete. */
  private static void writeResults(Path folder, DiagnosisReport report, String page, String silent)
      throws IOException {
    AtomicFile.write(folder.resolve(PAGE), page);
    AtomicFile.write(folder.resolve(SILENT), silent);
    AtomicFile.write(folder.resolve(REPORT), JsonOutput.pretty(report) + "\n");
  }

  private static BadInputException refusal(Path folder, IOException problem) {
    return new BadInputException(
        problem instanceof FileAlreadyExistsException taken
            ? "--out: %s exists already; name another folder, or replace that run with --force"
                .formatted(taken.getFile())
            : "--out: cannot write to " + folder + ": " + FailureReason.of(problem),
        problem);
  }

  private static FailureException unsaved(Path folder, IOException problem) {
    return new FailureException(
        "cannot save the run in " + folder + ": " + FailureReason.of(problem), problem);
  }
}
