package org.rollcall.saved;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.report.Event;
import org.rollcall.report.Json;
import org.rollcall.report.Report;
import org.rollcall.scenario.Scenario;
import org.rollcall.scenario.ScenarioFile;

/**
 * A run as it was saved.
 *
 * @param events those that were written whole
 * @param report null if the run was cut short
 */
public record SavedRun(Scenario scenario, List<JsonNode> events, @Nullable JsonNode report) {
  public static SavedRun read(Path folder) {
    if (!Files.isRegularFile(folder.resolve(RunFolder.SCENARIO))) {
      throw new BadInputException(
          folder
              + " holds no "
              + RunFolder.SCENARIO
              + "; name a folder that diagnose --out wrote, without --attach");
    }
    Scenario scenario = ScenarioFile.read(folder.resolve(RunFolder.SCENARIO));
    Path report = folder.resolve(RunFolder.REPORT);
    if (Files.exists(report)) {
      return new SavedRun(
          scenario,
          List.of(),
          checked(parse(bytes(report), report.toString()), report, Report.FORMAT));
    }
    Path file = folder.resolve(RunFolder.EVENTS);
    String text = new String(bytes(file), StandardCharsets.UTF_8);
    List<JsonNode> events = new ArrayList<>();
    text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .forEach(line -> events.add(parse(line, file + " line " + (events.size() + 1))));
    if (!events.isEmpty()) {
      checked(events.get(0), file, Event.FORMAT);
    }
    return new SavedRun(scenario, events, null);
  }

  /**
   * Where a new run departs from this one: the report's fields, or the first event if the run was
   * cut short. Fields that a later release has added do not count.
   */
  public List<String> differences(List<Event> newEvents, Report newReport) {
    List<String> differences = new ArrayList<>();
    if (report != null) {
      compare("", report, parse(Json.line(newReport), "the new report"), differences);
    }
    for (int i = 0; i < events.size() && differences.isEmpty(); i++) {
      compare(
          "event " + (i + 1),
          events.get(i),
          parse(i < newEvents.size() ? Json.line(newEvents.get(i)) : "{}", "a new event"),
          differences);
    }
    return differences;
  }

  private static void compare(String path, JsonNode saved, JsonNode now, List<String> differences) {
    if (saved.isObject()) {
      saved.properties().stream()
          .filter(field -> !(path.isEmpty() && field.getKey().equals("run")))
          .forEach(
              field ->
                  compare(
                      (path.isEmpty() ? "" : path + ".") + field.getKey(),
                      field.getValue(),
                      now.path(field.getKey()),
                      differences));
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

  private static JsonNode checked(JsonNode json, Path file, int newestFormat) {
    int format = json.path("format").asInt();
    if (format < 1 || format > newestFormat) {
      throw new BadInputException(
          file
              + (format < 1
                  ? " has no format version, so Rollcall did not write it"
                  : " has format "
                      + format
                      + ", from a newer Rollcall; this one reads up to "
                      + newestFormat));
    }
    return json;
  }

  private static JsonNode parse(String text, String where) {
    return parse(text.getBytes(StandardCharsets.UTF_8), where);
  }

  /** Given bytes, Jackson copes with the byte-order mark or UTF-16 that an editor may leave. */
  private static JsonNode parse(byte[] json, String where) {
    try {
      return Json.MAPPER.readTree(json);
    } catch (IOException problem) {
      throw new BadInputException(where + " is damaged: it is not JSON", problem);
    }
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException problem) {
      throw new BadInputException("cannot read " + file, problem);
    }
  }
}
