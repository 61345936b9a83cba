package org.rollcall.live.web;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pekko.http.javadsl.model.HttpMethod;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.Allow;
import org.apache.pekko.http.javadsl.model.headers.Connection;
import org.apache.pekko.http.javadsl.model.headers.Location;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.error.FailureException;
import org.rollcall.input.scenario.Value;
import org.rollcall.live.server.Diagnoses;
import org.rollcall.live.server.Request;
import org.rollcall.live.server.Scene;
import org.rollcall.live.server.Session;
import org.rollcall.output.report.HtmlReport;
import org.rollcall.output.report.SilentCsv;

/** The routes. None takes the name of a file. Those under /view are the dashboard's own. */
record Api(Session session) {
  static final String HEALTH = "/health";

  private static final Pattern REPORT =
      Pattern.compile("/api/diagnoses/(latest|\\d{1,9})(|/report\\.html|/silent\\.csv)");

  private record Choice(String name, String description) {}

  private @Nullable Function<HttpRequest, HttpResponse> get(String path, Future<?> over) {
    return switch (path) {
      case HEALTH -> unused -> health();
      case "/metrics" -> unused -> Responses.text("text/plain; version=0.0.4", Metrics.of(session));
      case "/api/status" -> unused -> Responses.json(session.status());
      case "/api/algorithms" -> unused -> algorithms();
      case "/api/sensor" ->
          request -> Responses.json(session.sensor(parameter(request, "id").orElse("")));
      case "/api/events" -> request -> events(request, over);
      case "/view/ids" -> unused -> Responses.json(Frames.idsByNode(session.deployment()));
      case "/view/costs" -> this::costs;
      case "/view/frame" -> this::frame;
      default -> null;
    };
  }

  private @Nullable Function<Request, HttpResponse> post(String path) {
    return switch (path) {
      case "/api/kill" -> request -> Responses.json(session.kill(request));
      case "/api/revive" -> request -> Responses.json(session.revive(request));
      case "/api/diagnoses" -> this::diagnose;
      case "/api/control" -> request -> Responses.json(session.diagnoses().control(request));
      case "/api/studies" -> request -> Responses.json(session.studies().receive(request));
      case "/api/studies/rows" -> request -> Responses.json(session.studies().rows(request));
      case "/api/shutdown" -> unused -> shutDown();
      default -> null;
    };
  }

  /**
   * No thread waits for a report or an event, and neither is waited for once the connection is
   * {@code over}.
   */
  CompletableFuture<HttpResponse> answer(
      HttpRequest request, byte[] body, CompletableFuture<Void> over, Executor threads) {
    String path = request.getUri().getPathString();
    var post = post(path);
    var get = get(path, over);
    Matcher report = REPORT.matcher(path);
    if (post == null && get == null && !report.matches()) {
      throw new Refusal(StatusCodes.NOT_FOUND, "there is no such route; docs/api.md lists them");
    }
    HttpMethod method = post == null ? HttpMethods.GET : HttpMethods.POST;
    if (!request.method().equals(method)) {
      return completedFuture(
          Responses.error(StatusCodes.METHOD_NOT_ALLOWED, "this route takes " + method.value())
              .addHeader(Allow.create(method)));
    } else if (post != null) {
      return completedFuture(post.apply(Request.parse(body)));
    } else if (get != null) {
      return completedFuture(get.apply(request));
    }
    CompletableFuture<Diagnoses.Result> result = result(report.group(1));
    return CompletableFuture.anyOf(result, over)
        .thenApplyAsync(
            unused ->
                result.isDone()
                    ? report(result.join(), report.group(2))
                    : Responses.error(
                        StatusCodes.SERVICE_UNAVAILABLE,
                        "the station is stopping, or the client has stopped sending"),
            threads);
  }

  private HttpResponse health() {
    try {
      session.requireRunning();
      return Responses.json(Map.of("status", "ok"));
    } catch (FailureException stopped) {
      return Responses.error(StatusCodes.SERVICE_UNAVAILABLE, stopped.getMessage());
    }
  }

  private static HttpResponse algorithms() {
    return Responses.json(
        Catalogue.names().stream()
            .map(name -> new Choice(name, Catalogue.named(name).description()))
            .toList());
  }

  private HttpResponse diagnose(Request request) {
    Diagnoses.Ticket ticket = session.diagnoses().start(request);
    return Responses.json(ticket)
        .withStatus(StatusCodes.ACCEPTED)
        .addHeader(Location.create("/api/diagnoses/" + ticket.diagnosis()));
  }

  private CompletableFuture<Diagnoses.Result> result(String which) {
    Optional<CompletableFuture<Diagnoses.Result>> result =
        which.equals("latest")
            ? session.diagnoses().latest().map(CompletableFuture::completedFuture)
            : session.diagnoses().result(Integer.parseInt(which));
    return result.orElseThrow(
        () ->
            new Refusal(
                StatusCodes.NOT_FOUND,
                "there is no such report, or it is no longer kept; run a diagnosis"));
  }

  private HttpResponse report(Diagnoses.Result result, String form) {

    return switch (form) {
      case "/report.html" ->
          Responses.download(
              "text/html",
              "report.html",
              HtmlReport.of(
                  result.report(), result.curve(), session.deployment(), session.scenario(), true));
      case "/silent.csv" ->
          Responses.download(
              "text/csv", "silent.csv", SilentCsv.of(result.report(), session.deployment()));
      default -> Responses.json(result.report());
    };
  }

  private HttpResponse events(HttpRequest request, Future<?> over) {
    long last = session.feed().lastId();
    long after =
        Guard.header(request, "Last-Event-ID")
            .or(() -> parameter(request, "after"))
            .map(text -> Value.of(text, "after").whole(0, Long.MAX_VALUE))
            .orElse(last);
    // An ID from the future was given by an earlier station, so all that this one has is news.
    var stream = new EventStream(session.feed(), after > last ? 0 : after);
    return parameter(request, "follow").equals(Optional.of("false"))
        ? stream.soFar()
        : stream.until(over);
  }

  private HttpResponse frame(HttpRequest request) {
    Scene.Picture picture = session.scene().picture();
    if (has(request, "version", picture.version())) {
      return HttpResponse.create().withStatus(StatusCodes.NO_CONTENT);
    }
    boolean withPlaces = !has(request, "moves", picture.moves());
    return Responses.bytes(
        "application/octet-stream",
        Frames.encode(picture, session.deployment().field(), withPlaces));
  }

  private HttpResponse costs(HttpRequest request) {
    boolean collisions = parameter(request, "by").filter("collisions"::equals).isPresent();
    return Responses.bytes(
        "application/octet-stream", session.scene().read(state -> Frames.costs(state, collisions)));
  }

  private HttpResponse shutDown() {
    session.end();
    return Responses.json(Map.of("status", "stopping"))
        .withStatus(StatusCodes.ACCEPTED)
        .addHeader(Connection.create("close"));
  }

  private static boolean has(HttpRequest request, String name, int value) {
    return parameter(request, name).equals(Optional.of(Integer.toString(value)));
  }

  private static Optional<String> parameter(HttpRequest request, String name) {
    return request.getUri().query().get(name);
  }
}
