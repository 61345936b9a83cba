package org.rollcall.live.web;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.Map;
import java.util.Objects;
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
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.error.FailureException;
import org.rollcall.input.roster.Roster;
import org.rollcall.live.server.DiagnosisQueue;
import org.rollcall.live.server.LiveFieldView;
import org.rollcall.live.server.LiveSession;
import org.rollcall.live.server.RequestBody;
import org.rollcall.output.report.HtmlReport;
import org.rollcall.output.report.SilentCsv;
import org.rollcall.settings.SettingValue;

/** The routes. None takes the name of a file. Those under /view are the dashboard's own. */
record ApiRoutes(LiveSession session) {
  static final String HEALTH = "/health";

  private static final Pattern REPORT =
      Pattern.compile("/api/diagnoses/(latest|\\d{1,9})(|/report\\.html|/silent\\.csv)");

  private record Choice(String name, String description) {}

  private @Nullable Function<HttpRequest, HttpResponse> get(String path, Future<?> over) {
    return switch (path) {
      case HEALTH -> unused -> health();
      case "/metrics" ->
          unused -> HttpResponses.text("text/plain; version=0.0.4", PrometheusMetrics.of(session));
      case "/api/status" -> unused -> HttpResponses.json(session.status());
      case "/api/watch" -> unused -> watchHistory();
      case "/api/algorithms" -> unused -> algorithms();
      case "/api/sensor" ->
          request -> HttpResponses.json(session.sensor(parameter(request, "id").orElse("")));
      case "/api/events" -> request -> events(request, over);
      case "/view/ids" ->
          unused -> HttpResponses.json(MapDataEncoder.idsByNode(session.deployment()));
      case "/view/names" -> unused -> names();
      case "/view/costs" -> this::costs;
      case "/view/frame" -> this::frame;
      default -> null;
    };
  }

  private @Nullable Function<RequestBody, HttpResponse> post(String path) {
    return switch (path) {
      case "/api/kill" -> request -> HttpResponses.json(session.kill(request));
      case "/api/revive" -> request -> HttpResponses.json(session.revive(request));
      case "/api/diagnoses" -> this::diagnose;
      case "/api/control" -> request -> HttpResponses.json(session.diagnoses().control(request));
      case "/api/studies" -> request -> HttpResponses.json(session.studies().receive(request));
      case "/api/studies/rows" -> request -> HttpResponses.json(session.studies().rows(request));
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
      throw new RefusedRequestException(
          StatusCodes.NOT_FOUND, "there is no such route; docs/api.md lists them");
    }
    HttpMethod method = post == null ? HttpMethods.GET : HttpMethods.POST;
    if (!request.method().equals(method)) {
      return completedFuture(
          HttpResponses.error(StatusCodes.METHOD_NOT_ALLOWED, "this route takes " + method.value())
              .addHeader(Allow.create(method)));
    } else if (post != null) {
      return completedFuture(post.apply(RequestBody.parse(body)));
    } else if (get != null) {
      return completedFuture(get.apply(request));
    }
    CompletableFuture<DiagnosisQueue.Result> result = result(report.group(1));
    return CompletableFuture.anyOf(result, over)
        .thenApplyAsync(
            unused ->
                result.isDone()
                    ? report(result.join(), report.group(2))
                    : HttpResponses.error(
                        StatusCodes.SERVICE_UNAVAILABLE,
                        "the station is stopping, or the client has stopped sending"),
            threads);
  }

  private HttpResponse health() {
    try {
      session.requireRunning();
      return HttpResponses.json(Map.of("status", "ok"));
    } catch (FailureException stopped) {
      return HttpResponses.error(StatusCodes.SERVICE_UNAVAILABLE, stopped.getMessage());
    }
  }

  private HttpResponse watchHistory() {
    return session
        .watch()
        .map(watch -> HttpResponses.json(watch.history()))
        .orElseGet(
            () ->
                HttpResponses.error(
                    StatusCodes.NOT_FOUND, "this station keeps no watch; start it with --watch"));
  }

  private HttpResponse names() {
    Roster roster = session.deployment().roster();
    return HttpResponses.json(
        Objects.requireNonNullElse(roster.names(roster.ids().stream()), Map.of()));
  }

  private static HttpResponse algorithms() {
    return HttpResponses.json(
        AlgorithmCatalogue.names().stream()
            .map(name -> new Choice(name, AlgorithmCatalogue.named(name).description()))
            .toList());
  }

  private HttpResponse diagnose(RequestBody request) {
    DiagnosisQueue.Ticket ticket = session.diagnose(request);
    return HttpResponses.json(ticket)
        .withStatus(StatusCodes.ACCEPTED)
        .addHeader(Location.create("/api/diagnoses/" + ticket.diagnosis()));
  }

  private CompletableFuture<DiagnosisQueue.Result> result(String which) {
    Optional<CompletableFuture<DiagnosisQueue.Result>> result =
        which.equals("latest")
            ? session.diagnoses().latest().map(CompletableFuture::completedFuture)
            : session.diagnoses().result(Integer.parseInt(which));
    return result.orElseThrow(
        () ->
            new RefusedRequestException(
                StatusCodes.NOT_FOUND,
                "there is no such report, or it is no longer kept; run a diagnosis"));
  }

  private HttpResponse report(DiagnosisQueue.Result result, String form) {

    return switch (form) {
      case "/report.html" ->
          HttpResponses.download(
              "text/html",
              "report.html",
              HtmlReport.of(
                  result.report(),
                  result.history(),
                  session.deployment(),
                  session.scenario(),
                  true));
      case "/silent.csv" ->
          HttpResponses.download(
              "text/csv", "silent.csv", SilentCsv.of(result.report(), session.deployment()));
      default -> HttpResponses.json(result.report());
    };
  }

  private HttpResponse events(HttpRequest request, Future<?> over) {
    long last = session.feed().lastId();
    long after =
        CrossSiteGuard.header(request, "Last-Event-ID")
            .or(() -> parameter(request, "after"))
            .map(text -> SettingValue.of(text, "after").whole(0, Long.MAX_VALUE))
            .orElse(last);
    // An ID from the future was given by an earlier station, so all that this one has is news.
    var stream = new EventStream(session.feed(), after > last ? 0 : after);
    return parameter(request, "follow").equals(Optional.of("false"))
        ? stream.soFar()
        : stream.until(over);
  }

  private HttpResponse frame(HttpRequest request) {
    LiveFieldView.Picture picture = session.fieldView().picture();
    if (has(request, "version", picture.version())) {
      return HttpResponse.create().withStatus(StatusCodes.NO_CONTENT);
    }
    boolean withPlaces = !has(request, "moves", picture.moves());
    return HttpResponses.bytes(
        "application/octet-stream",
        MapDataEncoder.encode(picture, session.deployment().field(), withPlaces));
  }

  private HttpResponse costs(HttpRequest request) {
    boolean collisions = parameter(request, "by").filter("collisions"::equals).isPresent();
    return HttpResponses.bytes(
        "application/octet-stream",
        session.fieldView().read(state -> MapDataEncoder.costs(state, collisions)));
  }

  private HttpResponse shutDown() {
    session.end();
    return HttpResponses.json(Map.of("status", "stopping"))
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
