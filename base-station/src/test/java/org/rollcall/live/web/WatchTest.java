package org.rollcall.live.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;
import org.rollcall.cluster.log.Logging;
import org.rollcall.live.server.EventFeed;
import org.rollcall.settings.Scenario;

@Timeout(120)
@Isolated("it reads the log")
class WatchTest {

  @Test
  void anAlarmStandsUntilItsSensorReturnsAndQuietChecksLogNothing() throws IOException {
    Logging.toConsole(false, false);
    try (var station = new TestStation(Scenario.EMPTY, 0.01)) {
      await(station, watch -> watch.path("checks").asInt() >= 1);
      station.post("/api/kill", "{\"ids\": [\"7\"]}").json();
      JsonNode raised = await(station, watch -> watch.path("standingAlarms").asInt() == 1);
      assertThat(raised.at("/alarms/0/id").asText()).isEqualTo("7");
      assertThat(station.get("/metrics").body())
          .contains("rollcall_alarms 1.0", "rollcall_alarm_age_seconds{name=\"7\",sensor=\"7\"}");

      int seen = raised.path("checks").asInt();
      await(station, watch -> watch.path("checks").asInt() > seen);
      List<String> lines = log(station);
      assertThat(lines)
          .anyMatch(line -> line.contains("found 7"))
          .last()
          .asString()
          .contains("Sensor 7 fell silent");
      await(station, watch -> watch.path("checks").asInt() > seen + 5);
      assertThat(log(station)).isEqualTo(lines);

      station.post("/api/revive", "{\"all\": true}").json();
      await(station, watch -> watch.path("standingAlarms").asInt() == 0);
      assertThat(station.get("/metrics").body())
          .contains("rollcall_alarms 0.0")
          .doesNotContain("rollcall_alarm_age");
      JsonNode history = station.get("/api/watch").json();
      assertThat(history.get("changes"))
          .map(change -> change.get("id").asText() + " " + change.has("returnedAfterSeconds"))
          .containsExactly("7 false", "7 true");
      assertThat(history.get("checks"))
          .map(check -> check.get("silent").asInt())
          .containsSubsequence(0, 1, 1, 0);
    }
  }

  @Test
  void aStudyShowsInTheStatusAndTheLogWhileItRuns() throws IOException {
    Logging.toConsole(false, false);
    try (var station = new TestStation(Scenario.EMPTY, 1e6)) {
      String study = "{\"study\": \"s\"";
      station.post("/api/studies", study + ", \"part\": \"AA==\", \"runs\": 40}").json();
      assertThat(station.get("/api/status").json().get("studies"))
          .hasToString("[{\"number\":1,\"runs\":40,\"done\":0}]");
      station.post("/api/studies/rows", study + "}").json();
      assertThat(station.get("/api/status").json().get("studies")).isEmpty();
      assertThat(String.join("", log(station)))
          .containsSubsequence(
              "Study 1 begins, with 40 runs", "0 of 40 runs done, and there it stops");
    }
  }

  private static JsonNode await(TestStation station, Predicate<JsonNode> wanted)
      throws IOException {
    JsonNode watch;
    do {
      watch = station.get("/api/status").json().path("watch");
    } while (!wanted.test(watch));
    return watch;
  }

  private static List<String> log(TestStation station) {
    return station.session.feed().after(0).stream()
        .filter(entry -> entry.name().equals("log"))
        .map(EventFeed.Entry::json)
        .toList();
  }
}
