package org.rollcall.live.web;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.pekko.http.javadsl.ConnectionContext;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.ServerBinding;
import org.apache.pekko.http.javadsl.ServerBuilder;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.settings.ServerSettings;
import org.apache.pekko.http.scaladsl.model.EntityStreamSizeException;
import org.apache.pekko.http.scaladsl.model.IllegalUriException;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Endpoint;
import org.rollcall.cluster.Node;
import org.rollcall.cluster.tls.Credentials;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.live.server.Session;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the API and the dashboard. It has an actor system and threads of its own, so that no
 * client can hold up a round. It listens before the field is ready, and says so until then.
 */
public final class WebServer implements AutoCloseable {
  static final int MAX_BODY_BYTES = 1 << 20;

  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final Duration BODY_PATIENCE = Duration.ofSeconds(10);
  private static final Duration LAST_ANSWERS = Duration.ofMillis(300);

  private final WebSettings settings;
  private final Guard guard;
  private final Node node;
  private final ExecutorService handlers = Executors.newCachedThreadPool();
  private final ServerBinding binding;
  private volatile @Nullable Api api;

  public WebServer(WebSettings settings) {
    this.settings = settings;
    guard = new Guard(settings);
    node = Node.standalone();
    try {
      binding = bind();
    } catch (RuntimeException problem) {
      node.close();
      throw problem;
    }
  }

  /** Where a client on this host reaches it. */
  public String url() {
    InetSocketAddress bound = binding.localAddress();
    String host = bound.getAddress().isAnyLocalAddress() ? "127.0.0.1" : settings.bind().host();
    return (settings.tls() == null ? "http://" : "https://")
        + new Endpoint(host, bound.getPort())
        + "/";
  }

  public void serve(Session session) {
    api = new Api(session);
  }

  @Override
  public void close() {
    binding.terminate(LAST_ANSWERS).toCompletableFuture().join();
    handlers.shutdownNow();
    node.close();
  }

  private ServerBinding bind() {
    Config config =
        ConfigFactory.defaultOverrides()
            .withFallback(ConfigFactory.parseResources(WebServer.class, "web.conf"))
            .withFallback(node.system().settings().config());
    Endpoint bind = settings.bind();
    ServerBuilder builder =
        Http.get(node.system())
            .newServerAt(bind.host(), bind.port())
            .withSettings(ServerSettings.create(config));
    Path tls = settings.tls();
    if (tls != null) {
      builder = builder.enableHttps(ConnectionContext.httpsServer(Credentials.sslContext(tls)));
    }
    try {
      return builder.bind(this::handle).toCompletableFuture().join();
    } catch (CompletionException refused) {
      throw new FailureException(
          "cannot serve the API on "
              + bind
              + "; give --http a free port on an address of this host",
          refused);
    }
  }

  private CompletionStage<HttpResponse> handle(HttpRequest request) {
    return CompletableFuture.supplyAsync(() -> Responses.protect(answer(request)), handlers);
  }

  private HttpResponse answer(HttpRequest request) {
    try {
      return route(request);
    } catch (Refusal refusal) {
      return Responses.error(refusal.status, refusal.getMessage());
    } catch (BadInputException | IllegalUriException problem) {
      return Responses.error(StatusCodes.BAD_REQUEST.intValue(), problem.getMessage());
    } catch (FailureException problem) {
      return Responses.error(StatusCodes.CONFLICT.intValue(), problem.getMessage());
    } catch (RuntimeException bug) {
      LOG.error("A request failed", bug);
      return Responses.error(
          StatusCodes.INTERNAL_SERVER_ERROR.intValue(),
          "the request failed; see the station's log");
    }
  }

  private HttpResponse route(HttpRequest request) {
    // Read first, since a client that is still sending may never see its refusal.
    byte[] body = body(request);
    guard.requireOwnSite(request);
    String path = request.getUri().getPathString();
    Optional<HttpResponse> page =
        request.method().equals(HttpMethods.GET) ? Assets.find(path) : Optional.empty();
    if (page.isPresent()) {
      return page.get();
    }
    if (!path.equals(Api.HEALTH)) {
      guard.requireToken(request);
    }
    Api ready = api;
    if (ready == null) {
      throw new Refusal(
          StatusCodes.SERVICE_UNAVAILABLE,
          "the station is starting, or waiting for its workers to join");
    }
    return ready.answer(request, body);
  }

  private byte[] body(HttpRequest request) {
    var tooLarge =
        new Refusal(
            StatusCodes.CONTENT_TOO_LARGE, "the body is over 1 MiB; send fewer IDs at a time");
    if (request.entity().getContentLengthOption().orElse(0) > MAX_BODY_BYTES) {
      throw tooLarge;
    }
    try {
      return request
          .entity()
          .withSizeLimit(MAX_BODY_BYTES)
          .toStrict(BODY_PATIENCE.toMillis(), node.system())
          .toCompletableFuture()
          .join()
          .getData()
          .toArray();
    } catch (CompletionException unread) {
      throw unread.getCause() instanceof EntityStreamSizeException
          ? tooLarge
          : new Refusal(StatusCodes.BAD_REQUEST, "the body did not arrive whole; send it again");
    }
  }
}
