package org.rollcall.study.saved;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.input.scenario.ScenarioFile;
import org.rollcall.output.chart.Chart;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.saved.AtomicFile;
import org.rollcall.output.table.TableWriter;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.study.summary.StudyCharts;
import org.rollcall.study.summary.StudyPage;
import org.rollcall.study.summary.StudySummary;
import org.rollcall.study.summary.SummaryBuilder;
import org.rollcall.study.sweep.StudyDefinition;
import org.rollcall.study.sweep.Sweep;
import org.slf4j.LoggerFactory;

/** Saves a study, so that it can go on from whatever moment it is cut short at. */
final class StudyFolder implements AutoCloseable {
  static final String DEFINITION = "study.json";
  static final String SCENARIO = "scenario.conf";
  private static final String INPUTS = "inputs";
  private static final String RUNS = "runs.csv";
  private static final String SUMMARY = "summary.csv";
  private static final String PAGE = "report.html";

  private final Path folder;
  private final Sweep sweep;
  private final Scenario shared;
  private final RunsCsv runs;

  /** By the keys of the sweep's inputs. */
  private final Map<String, Path> copies;

  StudyFolder(Path folder, Sweep sweep, Scenario shared, boolean resumes, boolean replaces) {
    this.folder = folder;
    this.sweep = sweep;
    this.shared = shared;
    this.copies = copies(folder, sweep.inputs().keySet());
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out: " + folder + " is a file; name a folder");
    }
    if (!resumes && !replaces) {
      requireFree();
    }
    try {
      Files.createDirectories(folder);
      runs = new RunsCsv(folder.resolve(RUNS), sweep);
    } catch (IOException problem) {
      throw new BadInputException(
          "--out: cannot write to " + folder + ": " + FailureReason.of(problem), problem);
    }
    try {
      if (!resumes) {
        for (String column : runs.clear()) {
          for (String ending :
              RunsCsv.KEY.matcher(column).matches() ? List.of(".svg", ".png") : List.<String>of()) {
            if (holdsOurChart(folder.resolve(column + ending))) {
              Files.delete(folder.resolve(column + ending));
            }
          }
        }
        for (String name : TableWriter.joined(results(), List.of(SCENARIO))) {
          Files.deleteIfExists(folder.resolve(name));
        }
        // First, since it marks all that follows as this study's own.
        AtomicFile.write(
            folder.resolve(DEFINITION), JsonOutput.pretty(StudyDefinition.of(sweep)) + "\n");
      }
      saveInputs();
    } catch (IOException problem) {
      runs.close();
      throw unsaved(problem);
    }
  }

  RunsCsv runs() {
    return runs;
  }

  /** The study on the folder's own copies, which no one changes while it runs. */
  Sweep onCopies() {
    return sweep.reading(copies);
  }

  void finish(SummaryBuilder summary, String origin) {
    try {
      AtomicFile.write(folder.resolve(SUMMARY), StudySummary.of(summary).csv());
      List<String> drawn = new ArrayList<>();
      for (var chart : StudyCharts.of(summary).entrySet()) {
        String svg = chart.getValue().svg();
        writeChart(chart.getKey() + ".svg", svg.getBytes(StandardCharsets.UTF_8));
        writeChart(chart.getKey() + ".png", chart.getValue().png());
        drawn.add(svg);
      }
      AtomicFile.write(folder.resolve(PAGE), StudyPage.of(summary, withCopies(), drawn, origin));
    } catch (IOException problem) {
      throw unsaved(problem);
    }
  }

  @Override
  public void close() {
    runs.close();
  }

  /** Where a folder keeps its copy of each input. */
  static Map<String, Path> copies(Path folder, Set<String> keys) {
    Map<String, Path> copies = new LinkedHashMap<>();
    for (String key : keys) {
      String prefix = key.substring(0, key.indexOf('=')) + "-";
      String name = Path.of(key.substring(prefix.length())).getFileName().toString();
      Path copy = folder.resolve(INPUTS).resolve(name.startsWith(prefix) ? name : prefix + name);
      for (int number = 2; copies.containsValue(copy); number++) {
        copy = copy.resolveSibling(prefix + number + "-" + name);
      }
      copies.put(key, copy);
    }
    return copies;
  }

  /** A metric's name was not known when the folder was claimed, so a file may be in its way. */
  private void writeChart(String name, byte[] picture) throws IOException {
    Path file = folder.resolve(name);
    if (results().contains(name) || !Files.exists(file) || holdsOurChart(file)) {
      AtomicFile.write(file, picture);
    } else {
      LoggerFactory.getLogger(StudyFolder.class)
          .warn("{} is not Rollcall's, so that chart is only in {}", file, PAGE);
    }
  }

  private static boolean holdsOurChart(Path file) throws IOException {
    if (file.toFile().length() == 0 || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Chart.isOurs(
          new String(in.readNBytes(Chart.START_BYTES), StandardCharsets.ISO_8859_1));
    }
  }

  private void saveInputs() throws IOException {
    for (var input : sweep.inputs().entrySet()) {
      Files.createDirectories(folder.resolve(INPUTS));
      Files.copy(input.getValue(), copies.get(input.getKey()), StandardCopyOption.REPLACE_EXISTING);
    }
    // That of a resumed study says how its first runs were made.
    if (!Files.exists(folder.resolve(SCENARIO))) {
      AtomicFile.write(folder.resolve(SCENARIO), ScenarioFile.render(withCopies()));
    }
  }

  /** The shared settings, with their files as seen from the folder. */
  private Scenario withCopies() {
    Scenario saved = shared;
    for (Setting<?> setting : shared.settings()) {
      Path copy = copies.get(Sweep.inputKey(shared, setting));
      saved = copy == null ? saved : saved.with(setting, INPUTS + "/" + copy.getFileName());
    }
    return saved;
  }

  private List<String> results() {
    return Stream.concat(
            Stream.of(PAGE, SUMMARY),
            StudyCharts.names(sweep).stream()
                .flatMap(name -> Stream.of(name + ".svg", name + ".png")))
        .toList();
  }

  private void requireFree() {
    if (Files.exists(folder.resolve(DEFINITION))) {
      throw new BadInputException(
          "--out: "
              + folder
              + " holds a study already; finish it with --resume, replace it with --force, or name another folder");
    }
    Stream<Path> files =
        Stream.concat(Stream.of(RUNS, SCENARIO), results().stream()).map(folder::resolve);
    for (Path file : Stream.concat(files, copies.values().stream()).toList()) {
      if (file.toFile().length() > 0) {
        throw new BadInputException(
            "--out: " + file + " exists already; name another folder, or replace it with --force");
      }
    }
  }

  private FailureException unsaved(IOException problem) {
    return new FailureException(
        "cannot save the study in " + folder + ": " + FailureReason.of(problem), problem);
  }
}
