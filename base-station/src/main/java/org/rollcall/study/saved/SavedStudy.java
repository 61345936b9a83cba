package org.rollcall.study.saved;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rollcall.cluster.Version;
import org.rollcall.error.BadInputException;
import org.rollcall.input.scenario.ScenarioFile;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.study.sweep.StudyDefinition;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.text.HumanReadable;

/** A study that a folder holds, whole or in part, from this release or another. */
public final class SavedStudy {
  private static final String START_AGAIN = "start again with --force in place of --resume";

  private final Path folder;
  private final StudyDefinition definition;

  private SavedStudy(Path folder, StudyDefinition definition) {
    this.folder = folder;
    this.definition = definition;
  }

  /** The folder's study, if one was begun there. */
  public static Optional<SavedStudy> in(Path folder) {
    Path file = folder.resolve(StudyFolder.DEFINITION);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      JsonNode json = JsonOutput.MAPPER.readTree(Files.readAllBytes(file));
      if (json.path("format").asInt() > StudyDefinition.FORMAT) {
        throw new BadInputException(
            file + " is from a newer Rollcall; resume it with that release");
      }
      if (!json.isObject()) {
        throw new BadInputException(file + " is damaged; " + START_AGAIN);
      }
      var definition = JsonOutput.MAPPER.treeToValue(json, StudyDefinition.class);
      return Optional.of(new SavedStudy(folder, definition));
    } catch (IOException problem) {
      throw new BadInputException(file + " is damaged; " + START_AGAIN, problem);
    }
  }

  /** The study as it was asked for, on the folder's copies of its inputs. */
  public Sweep sweep() {
    Sweep sweep = definition.sweep();
    Map<String, Path> copies = StudyFolder.copies(folder, sweep.inputs().keySet());
    copies.forEach(
        (key, copy) -> {
          if (!Files.isRegularFile(copy)
              || !StudyDefinition.checksum(copy).equals(definition.inputs().get(key))) {
            throw new BadInputException(
                copy + " is missing or changed; add --resume to the command that began the study");
          }
        });
    return sweep.reading(copies);
  }

  /** A sentence on the release that began the study, if that is not this one. */
  Optional<String> origin() {
    // The first release with studies called itself 0.1.0.
    String release = Objects.requireNonNullElse(definition.release(), "0.1.0");
    return release.equals(Version.current())
        ? Optional.empty()
        : Optional.of(
            "Another release, %s, began this study. Its runs are kept, and their figures may differ from those of %s; --force in place of --resume does them again."
                .formatted(
                    release.equals("0.1.0") ? "0.2.0" : HumanReadable.printable(release),
                    Version.current()));
  }

  /** How the study goes on, if it is the one asked for. Rows of two studies never share a file. */
  Sweep resumedAs(Sweep asked) {
    Sweep begun = definition.sweep();
    StudyDefinition now = StudyDefinition.of(asked);
    requireSame("kind", definition.kind().equals(now.kind()));
    requireSame("settings", sameSettings(begun, asked));
    requireSame("algorithms", begun.contenders().equals(asked.contenders()));
    requireSame("vary", begun.axes().equals(asked.axes()));
    requireSame("trials", begun.trials() == asked.trials());
    requireSame("inputs", definition.inputs().equals(now.inputs()));
    requireSame("rules", definition.rules() == null || begun.rules().equals(asked.rules()));
    Path saved = folder.resolve(StudyFolder.SCENARIO);
    Sweep resumed =
        origin().isPresent() && Files.exists(saved)
            ? begun.over(ScenarioFile.read(saved).asItsReleaseRanIt())
            : begun;
    return resumed.reading(asked.inputs()).withFirmwareCommand(asked.shared().firmwareCommand());
  }

  /** Releases differ in which defaults they spell out, so a default equals a setting left out. */
  private static boolean sameSettings(Sweep begun, Sweep asked) {
    return Settings.all().stream()
        .allMatch(setting -> inForce(begun, setting).equals(inForce(asked, setting)));
  }

  private static List<String> inForce(Sweep sweep, Setting<?> setting) {
    Scenario all = sweep.shared().has(setting) ? sweep.shared() : sweep.kind().defaults();
    return all.has(setting)
        ? all.texts(setting)
        : setting.defaultIn(sweep.shared()).stream().toList();
  }

  private void requireSame(String part, boolean same) {
    if (!same) {
      throw new BadInputException(
          "--resume: this study differs in \"%s\" from %s; give only --resume and --out to finish that one, or name another folder"
              .formatted(part, folder.resolve(StudyFolder.DEFINITION)));
    }
  }
}
