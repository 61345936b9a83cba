package org.rollcall.live.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pekko.http.javadsl.settings.ServerSettings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.cluster.Endpoint;
import org.rollcall.cluster.tls.CredentialsWriter;
import org.rollcall.live.client.StationClient;
import org.rollcall.live.server.ClusterStatus;
import org.rollcall.live.server.DiagnosisQueue;
import org.rollcall.live.server.RequestBody;

@Timeout(120)
class ApiRoutesTest {
  private static TestStation station;

  @BeforeAll
  static void start() {
    station = new TestStation();
  }

  @AfterAll
  static void stop() {
    station.close();
  }

  @AfterEach
  void reviveAll() throws IOException {
    station.post("/api/revive", "{\"all\": true}").json();
  }

  @Test
  void aDiagnosisShowsInTheEventsTheSensorAndTheMetrics() throws IOException {
    assertThat(station.post("/api/kill", "{\"ids\": [\"5\", 40]}").json())
        .hasToString("{\"sensors\":[\"5\",\"40\"]}");
    JsonNode ticket = station.post("/api/diagnoses", "{\"algorithm\": \"counting\"}").json();
    JsonNode report = report(ticket);

    assertThat(report.path("silent")).hasToString("[\"5\",\"40\"]");
    String events =
        station.get("/api/events?follow=false", "Last-Event-ID: " + ticket.path("after")).body();
    assertThat(events)
        .containsSubsequence("event: started\n", "event: round\n", "event: finished\n");
    assertThat(events.lines().filter("event: round"::equals))
        .hasSize(report.at("/rounds/total").asInt());
    assertThat(station.get("/api/sensor?id=40").body())
        .contains("\"state\":\"dead\",\"found\":true");
    assertThat(station.get("/metrics").body())
        .contains(
            "\nrollcall_silent_sensors 2.0\n",
            "# TYPE rollcall_rounds_total counter\n",
            "\njvm_memory_used_bytes{");
    assertThat(station.get("/health").status()).isEqualTo(200);
  }

  @Test
  void aPausedDiagnosisGoesOneRoundAStepAndCanBeCancelled() throws IOException {
    JsonNode ticket =
        station.post("/api/diagnoses", "{\"algorithm\": \"heartbeat\", \"paused\": true}").json();
    JsonNode next = station.post("/api/diagnoses", "").json();
    control("step");
    control("step");
    new StationClient(station.url(), null)
        .events("after=" + ticket.path("after"), event -> event.path("round").asInt() < 2);

    JsonNode progress = station.get("/api/status").json().path("diagnosis");
    assertThat(progress.path("state").asText()).isEqualTo("paused");
    assertThat(progress.path("rounds").asInt()).isEqualTo(2);

    control("cancel");
    assertThat(station.get("/api/diagnoses/" + ticket.path("diagnosis")).body())
        .contains("cancelled");
    assertThat(report(next).path("status").asText()).isEqualTo("confirmed");
    assertThat(station.post("/api/control", "{\"action\": \"pause\"}").status()).isEqualTo(409);
  }

  @Test
  void aPacedDiagnosisEndsWithTheSameAnswer() throws IOException {
    JsonNode killed = station.post("/api/kill", "{\"area\": [0, 0, 10]}").json().path("sensors");

    JsonNode report =
        report(
            station
                .post("/api/diagnoses", "{\"algorithm\": \"deferral\", \"paceSeconds\": 0.005}")
                .json());

    assertThat(killed).isNotEmpty();
    assertThat(report.path("silent")).isEqualTo(killed);
  }

  @Test
  void aClientThatReadsNothingHoldsUpNoRunAndOneThatFallsBehindIsTold() throws IOException {
    try (Socket stalled = station.open("GET /api/events?after=0", "")) {
      stalled.setReceiveBufferSize(1024);
      DiagnosisQueue diagnoses = station.session.diagnoses();
      var order =
          RequestBody.parse("{\"algorithm\": \"heartbeat\"}".getBytes(StandardCharsets.UTF_8));
      while (station.session.feed().lastId() == station.session.feed().after(0).size()) {
        assertThat(
                diagnoses
                    .result(diagnoses.start(order).diagnosis())
                    .orElseThrow()
                    .join()
                    .report()
                    .confirmed())
            .isTrue();
      }
    }
    assertThat(station.get("/api/events?after=0&follow=false").body())
        .containsPattern("\\Aid: (\\d+)\nevent: gap\ndata: .*\"missed\":\\1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"close", "keep-alive"})
  void aClientThatHangsUpIsLetGoWhileTheDiagnosisGoesOn(String connection) throws IOException {
    JsonNode ticket = station.post("/api/diagnoses", "{\"paused\": true}").json();
    String route = "GET /api/diagnoses/" + ticket.path("diagnosis");
    try (Socket patient = station.open(route, "")) {
      for (String request : List.of(route, "GET /api/events")) {
        try (Socket leaving = station.open(request, "", "Connection: " + connection)) {
          // To the station this is a hang-up, and the test can still see it close its own end.
          leaving.shutdownOutput();
          assertThat(TestStation.rest(leaving)).containsPattern("\\AHTTP/1.1 503|\r\n0\r\n\r\n\\z");
        }
      }
      control("resume");
      assertThat(TestStation.rest(patient)).startsWith("HTTP/1.1 200").contains("\"confirmed\"");
    }
  }

  @Test
  void aRequestMayWaitLongerThanAnyTimeout() {
    ServerSettings settings = WebServer.serverSettings(ConfigFactory.load());
    assertThat(settings.getTimeouts().idleTimeout().isFinite()).isFalse();
    assertThat(settings.getTimeouts().requestTimeout().isFinite()).isFalse();
  }

  @Test
  void shuttingDownEndsAStreamAfterItsLastEventAndAnswersWhoeverWaits() throws IOException {
    var web = new WebServer(WebSettings.loopback(0));
    web.serve(station.session);
    JsonNode ticket = station.post("/api/diagnoses", "{\"paused\": true}").json();
    try (web;
        Socket waiting =
            TestStation.openAt(web.url(), "GET /api/diagnoses/" + ticket.path("diagnosis"), "");
        Socket stream =
            TestStation.openAt(web.url(), "GET /api/events", "", "Connection: keep-alive")) {
      assertThat(stream.getInputStream().read()).isEqualTo('H');
      station.post("/api/kill", "{\"ids\": [7]}").json();
      web.close();
      assertThat(TestStation.rest(stream)).contains("event: fault").endsWith("\r\n0\r\n\r\n");
      assertThat(TestStation.rest(waiting)).startsWith("HTTP/1.1 503").contains("stopping");
    } finally {
      control("resume");
      report(ticket);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kill      | {"ids": ["nobody"]}        | no sensor has the ID
          kill      | {"ids": [{"a": 1}]}        | must be a number, a text or a list
          kill      | {}                         | exactly one of
          kill      | {"random": 1, "ids": []}   | exactly one of
          kill      | {"random": 65}             | from 0 to 64
          kill      | {"area": [1, 2]}           | X,Y,R
          kill      | {"worker": 1}              | has no workers
          kill      | [1]                        | not a JSON object
          kill      | {"ids": [1]} x             | not a JSON object
          revive    | {"all": "yes"}             | true or false
          diagnoses | {"layout": "site.csv"}     | unknown field
          diagnoses | {"algorithm": "deferal"}   | did you mean deferral
          diagnoses | {"paceSeconds": -1}        | from 0 to 60
          control   | {"action": "dance"}        | pause, step, resume or cancel
          """)
  void aBadBodyIsRefusedWithItsCause(String route, String body, String cause) throws IOException {
    TestStation.Answer answer = station.post("/api/" + route, body);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Host: elsewhere.example",
        "Host: 127.0.0.1.elsewhere.example",
        "Origin: http://elsewhere.example",
        "Origin: http://127.0.0.1:1",
        "Origin: null"
      })
  void anotherSiteIsRefusedAndChangesNothing(String header) throws IOException {
    assertThat(station.post("/api/kill", "{\"random\": 1}", header).status()).isEqualTo(403);
    assertThat(station.session.status().dead()).isZero();
  }

  @Test
  void aTunnelsPortAndItsOwnOriginAreAccepted() throws IOException {
    assertThat(
            station
                .get("/api/status", "Host: localhost:9000", "Origin: http://localhost:9000")
                .status())
        .isEqualTo(200);
  }

  @Test
  void anOversizedBodyIsRefusedWhetherOrNotItsLengthIsDeclared() throws IOException {
    int size = WebServer.MAX_BODY_BYTES + 1;
    String chunked = Integer.toHexString(size) + "\r\n" + " ".repeat(size) + "\r\n0\r\n\r\n";

    assertThat(station.post("/api/kill", "", "Content-Length: " + size).status()).isEqualTo(413);
    assertThat(station.post("/api/kill", chunked, "Transfer-Encoding: chunked").status())
        .isEqualTo(413);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/../web.conf",
        "/..%2Fweb.conf",
        "/%2e%2e/%2e%2e/report/report.html",
        "/report.html",
        "/api/diagnoses/1/web.conf"
      })
  void noOtherResourceIsServed(String path) throws IOException {
    assertThat(station.get(path).status()).isEqualTo(404);
  }

  @Test
  void thePageAndAllItNamesAreServedUnderAContentPolicy() throws IOException {
    TestStation.Answer page = station.get("/");
    List<String> named =
        Pattern.compile("(?:src|href)=\"(.*?)\"")
            .matcher(page.body())
            .results()
            .map(link -> link.group(1))
            .toList();

    assertThat(page.headers()).contains("Content-Security-Policy: default-src 'self'");
    assertThat(named).contains("d3.js");
    for (String file : named) {
      assertThat(station.get("/" + file).status()).as(file).isEqualTo(200);
    }
  }

  @Test
  void aGetNeverActs() throws IOException {
    assertThat(station.get("/api/shutdown").status()).isEqualTo(405);
  }

  @Test
  void withKeysOnlyTheirTokenOpensTheApi(@TempDir Path folder) throws IOException {
    Path keys = folder.resolve("keys");
    CredentialsWriter.write(keys, List.of(), false);
    try (var web =
        new WebServer(new WebSettings(new Endpoint("127.0.0.1", 0), List.of(), keys, false))) {
      var client = new StationClient(web.url(), keys);
      assertThatThrownBy(() -> client.get("health")).hasMessageContaining("starting");
      web.serve(station.session);
      assertThat(client.get("api/status", ClusterStatus.class).sensors()).isEqualTo(64);

      Files.writeString(keys.resolve("token"), "wrong");
      assertThat(client.get("health")).contains("ok");
      for (String route : List.of("api/status", "api/events", "metrics", "view/frame")) {
        assertThatThrownBy(() -> client.get(route))
            .hasMessageContaining("token is missing or wrong");
      }
    }
  }

  private static void control(String action) throws IOException {
    station.post("/api/control", "{\"action\": \"" + action + "\"}").json();
  }

  private static JsonNode report(JsonNode ticket) throws IOException {
    return station.get("/api/diagnoses/" + ticket.path("diagnosis")).json();
  }
}
