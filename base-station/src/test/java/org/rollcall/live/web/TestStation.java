package org.rollcall.live.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.live.server.EventFeed;
import org.rollcall.live.server.LiveSession;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** A live station in this JVM, on a free port of loopback. */
public final class TestStation implements AutoCloseable {
  /** What came back, with the header lines as one text. */
  record Answer(int status, String headers, String body) {
    JsonNode json() throws IOException {
      assertThat(status).as(body).isBetween(200, 299);
      return new ObjectMapper().readTree(body);
    }
  }

  final LiveSession session;

  private final WebServer web = new WebServer(WebSettings.loopback(0));
  private final DiagnosisRunner diagnosisRunner;

  /** A grid of 8 by 8 sensors, 10 m apart. */
  public TestStation() {
    this(Scenario.EMPTY, null);
  }

  /** The same grid with further settings. If it watches, its log goes to the feed too. */
  public TestStation(Scenario more, Double watchSeconds) {
    var feed = new EventFeed();
    if (watchSeconds != null) {
      feed.tapLog();
    }
    diagnosisRunner = DiagnosisRunner.start(PreparedScenario.of(more.with(Settings.GRID, "8x8")));
    session = new LiveSession(diagnosisRunner, feed, watchSeconds, null);
    web.serve(session);
  }

  public String url() {
    return web.url();
  }

  Answer get(String path, String... headers) throws IOException {
    return send("GET " + path, "", headers);
  }

  Answer post(String path, String body, String... headers) throws IOException {
    return send("POST " + path, body, headers);
  }

  /**
   * Over a plain socket, since the JDK's clients will not send a Host or Origin of one's choice.
   */
  Answer send(String request, String body, String... headers) throws IOException {
    try (Socket socket = open(request, body, headers)) {
      String[] parts = rest(socket).split("\r\n\r\n", 2);
      return new Answer(Integer.parseInt(parts[0].split(" ")[1]), parts[0], parts[1]);
    }
  }

  /** Sends a request, and reads nothing. */
  Socket open(String request, String body, String... headers) throws IOException {
    return openAt(url(), request, body, headers);
  }

  /** All that comes until the station closes the connection. */
  static String rest(Socket socket) throws IOException {
    socket.setSoTimeout(60_000);
    return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  static Socket openAt(String url, String request, String body, String... headers)
      throws IOException {
    URI uri = URI.create(url);
    var lines = new ArrayList<>(List.of(request + " HTTP/1.1"));
    lines.addAll(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Connection:"))) {
      lines.add("Connection: close");
    }
    if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
      lines.add("Host: " + uri.getAuthority());
    }
    if (lines.stream().noneMatch(line -> line.matches("(Content-Length|Transfer-Encoding):.*"))) {
      lines.add("Content-Length: " + body.length());
    }
    var socket = new Socket(uri.getHost(), uri.getPort());
    socket
        .getOutputStream()
        .write((String.join("\r\n", lines) + "\r\n\r\n" + body).getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  @Override
  public void close() {
    session.close();
    diagnosisRunner.close();
    web.close();
  }
}
