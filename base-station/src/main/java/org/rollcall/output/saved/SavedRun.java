package org.rollcall.output.saved;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Version;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.error.BadInputException;
import org.rollcall.input.scenario.ScenarioFile;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.slf4j.LoggerFactory;

/**
 * A run as it was saved.
 *
 * @param release the one that saved it, or null if that was 0.1.0 or 0.2.0
 * @param events those that were written whole
 * @param report null if the run was cut short
 */
public record SavedRun(
    Scenario scenario, @Nullable String release, List<JsonNode> events, @Nullable JsonNode report) {
  /** What every report holds since format 1. Without them there would be nothing to differ. */
  private static final String REPORT_FIELDS =
      "algorithm seed sensors status silent likelyDead shadowed rounds/total radio/frames radio/joules truth/dead";

  private static final String MONITOR_FIELDS =
      "algorithm seed sensors checks deaths missed falseAlarms detectionSeconds joules joulesBy";
  private static final String FIRMWARE_FIELDS =
      "seed sensors dead radio/frames radio/joules metrics";
  private static final String FIRST_EVENT_FIELDS = "event algorithm seed sensors";

  /** The scenario to run again, in which a setting that came later is as it was before. */
  public Scenario toReplay() {
    return scenario.asItsReleaseRanIt();
  }

  /**
   * Prepares the run's scenario. An earlier release may have taken a file that is refused today, or
   * found a sensor in it that is none. Its files are then read by the first rules.
   */
  public <P> P prepare(Scenario toRun, Function<Scenario, P> preparer) {
    try {
      return preparer.apply(toRun);
    } catch (BadInputException refusal) {
      if (!fromEarlierRelease()) {
        throw refusal;
      }
      P prepared;
      try {
        prepared = preparer.apply(toRun.with(Settings.FILE_RULES, "1"));
      } catch (BadInputException again) {
        refusal.addSuppressed(again);
        throw refusal;
      }
      LoggerFactory.getLogger(SavedRun.class)
          .warn("Its files are read with --file-rules 1, since today: {}", refusal.getMessage());
      return prepared;
    }
  }

  public boolean fromEarlierRelease() {
    return release == null || Version.isEarlier(release);
  }

  /** Whether it is a series of checks, and not one diagnosis. */
  public boolean monitored() {
    return report == null
        ? events.get(0).path("event").asText().equals(RunEvent.SeriesStarted.NAME)
        : report.has("checks");
  }

  /** Whether it is a firmware's run, and no diagnosis. */
  public boolean ranFirmware() {
    return report == null ? startsFirmware(events.get(0)) : report.has("metrics") && !monitored();
  }

  private static boolean startsFirmware(JsonNode event) {
    return event.path("event").asText().equals(RunEvent.FirmwareStarted.NAME);
  }

  public static SavedRun read(Path folder) {
    if (Files.exists(folder.resolve("study.json"))
        && !Files.exists(folder.resolve(RunFolder.EVENTS))) {
      throw new BadInputException(
          "%s holds a study, not one run; compare --resume --out %1$s shows or finishes it, and diagnose %s with the settings of a row of runs.csv repeats a run"
              .formatted(folder, folder.resolve(RunFolder.SCENARIO)));
    }
    if (!Files.isRegularFile(folder.resolve(RunFolder.SCENARIO))) {
      throw new BadInputException(
          "%s holds no %s; name a folder that diagnose --out wrote, without --attach"
              .formatted(folder, RunFolder.SCENARIO));
    }
    Scenario scenario = ScenarioFile.read(folder.resolve(RunFolder.SCENARIO));
    String release = ScenarioFile.release(folder.resolve(RunFolder.SCENARIO)).orElse(null);
    Path report = folder.resolve(RunFolder.REPORT);
    if (Files.exists(report)) {
      JsonNode json = parse(bytes(report), report.toString());
      check(
          json,
          report,
          DiagnosisReport.FORMAT,
          json.has("checks")
              ? MONITOR_FIELDS
              : json.has("metrics") ? FIRMWARE_FIELDS : REPORT_FIELDS);
      return new SavedRun(scenario, release, List.of(), json);
    }
    Path file = folder.resolve(RunFolder.EVENTS);
    List<JsonNode> events = events(file);
    if (events.isEmpty()) {
      throw new BadInputException(
          "%s holds no events, so there is nothing to compare; to run it anew, diagnose %s"
              .formatted(file, folder.resolve(RunFolder.SCENARIO)));
    }
    check(
        events.get(0),
        file,
        RunEvent.FORMAT,
        startsFirmware(events.get(0)) ? "seed sensors" : FIRST_EVENT_FIELDS);
    events.forEach(event -> requireFields(event, file, "event"));
    return new SavedRun(scenario, release, events, null);
  }

  /**
   * Where a new run departs from this one: the report's fields, or the first event if the run was
   * cut short. Fields that a later release has added do not count.
   */
  public <R> List<String> differences(List<RunEvent> newEvents, R newReport) {
    List<String> differences = new ArrayList<>();
    if (report != null) {
      compare("", report, parse(JsonOutput.line(newReport), "the new report"), differences);
    }
    for (int i = 0; i < events.size() && differences.isEmpty(); i++) {
      String now = i < newEvents.size() ? JsonOutput.line(newEvents.get(i)) : "{}";
      compare("event " + (i + 1), events.get(i), parse(now, "a new event"), differences);
    }
    return differences;
  }

  private static void compare(String path, JsonNode saved, JsonNode now, List<String> differences) {
    if (saved.isObject()) {
      for (var field : saved.properties()) {
        String name = (path.isEmpty() ? "" : path + ".") + field.getKey();
        if (!name.equals("run") && !name.equals("release")) {
          compare(name, field.getValue(), now.path(field.getKey()), differences);
        }
      }
    } else if ((saved.isNumber() && now.isNumber())
        ? saved.decimalValue().compareTo(now.decimalValue()) != 0
        : !saved.equals(now)) {
      differences.add(path + " was " + excerpt(saved) + " and is now " + excerpt(now));
    }
  }

  private static String excerpt(JsonNode value) {
    String text = value.isMissingNode() ? "absent" : value.toString();
    return text.length() > 80 ? text.substring(0, 77) + "..." : text;
  }

  private static void check(JsonNode json, Path file, int newestFormat, String fields) {
    int format = json.path("format").asInt();
    if (format < 1) {
      throw new BadInputException(file + " has no format version, so Rollcall did not write it");
    }
    if (format > newestFormat) {
      throw new BadInputException(
          "%s has format %s, from a newer Rollcall; this one reads up to %s"
              .formatted(file, format, newestFormat));
    }
    requireFields(json, file, fields);
  }

  private static void requireFields(JsonNode json, Path file, String fields) {
    for (String field : fields.split(" ", -1)) {
      if (json.at("/" + field).isMissingNode()) {
        throw new BadInputException(
            "%s is damaged: \"%s\" is missing; to run it anew, diagnose %s"
                .formatted(file, field.replace('/', '.'), file.resolveSibling(RunFolder.SCENARIO)));
      }
    }
  }

  /** A crash may tear the last line, which is then left out. Damage elsewhere is an error. */
  private static List<JsonNode> events(Path file) {
    byte[] bytes = bytes(file);
    try {
      return parseEach(bytes, bytes.length, file);
    } catch (BadInputException perhapsTorn) {
      int wholeLines = bytes.length;
      while (wholeLines > 0 && bytes[wholeLines - 1] != '\n') {
        wholeLines--;
      }
      return parseEach(bytes, wholeLines, file);
    }
  }

  private static List<JsonNode> parseEach(byte[] json, int length, Path file) {
    List<JsonNode> values = new ArrayList<>();
    int line = 1;
    try (JsonParser parser = JsonOutput.MAPPER.createParser(json, 0, length)) {
      while (parser.nextToken() != null) {
        line = parser.currentLocation().getLineNr();
        values.add(parser.readValueAsTree());
        line++;
      }
    } catch (IOException problem) {
      throw damaged(file + " line " + line, problem);
    }
    return values;
  }

  private static JsonNode parse(String text, String where) {
    return parse(text.getBytes(StandardCharsets.UTF_8), where);
  }

  /** Given bytes, Jackson copes with the byte-order mark or UTF-16 that an editor may leave. */
  private static JsonNode parse(byte[] json, String where) {
    try {
      return JsonOutput.MAPPER.readTree(json);
    } catch (IOException problem) {
      throw damaged(where, problem);
    }
  }

  private static BadInputException damaged(String where, IOException problem) {
    return new BadInputException(where + " is damaged: it is not JSON", problem);
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException problem) {
      throw new BadInputException("cannot read " + file, problem);
    }
  }
}
