package org.rollcall.live.web;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.NotUsed;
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
import org.apache.pekko.stream.OverflowStrategy;
import org.apache.pekko.stream.javadsl.Flow;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.Endpoint;
import org.rollcall.cluster.tls.Credentials;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.live.server.LiveSession;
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
  private static final Duration LAST_ANSWERS = Duration.ofSeconds(1);

  private final WebSettings settings;
  private final CrossSiteGuard guard;
  private final ClusterNode node;
  private final ExecutorService handlers = Executors.newCachedThreadPool();
  private final ServerBinding binding;
  private final CompletableFuture<Void> closing = new CompletableFuture<>();

  /** The end of each open connection. */
  private final Set<CompletableFuture<Void>> connections = ConcurrentHashMap.newKeySet();

  private volatile @Nullable ApiRoutes api;

  public WebServer(WebSettings settings) {
    this.settings = settings;
    guard = new CrossSiteGuard(settings);
    node = ClusterNode.standalone();
    try {
      binding = bind();
    } catch (RuntimeException problem) {
      node.close();
      throw problem;
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "close-web"));
  }

  /** Where a client on this host reaches it. */
  public String url() {
    InetSocketAddress bound = binding.localAddress();
    String host = bound.getAddress().isAnyLocalAddress() ? "127.0.0.1" : settings.bind().host();
    return (settings.tls() == null ? "http://" : "https://")
        + new Endpoint(host, bound.getPort())
        + "/";
  }

  public void serve(LiveSession session) {
    api = new ApiRoutes(session);
  }

  @Override
  public synchronized void close() {
    if (closing.complete(null)) {
      // Terminating resets a connection, and its client may lose an answer or the end of a stream.
      CompletableFuture.allOf(connections.toArray(CompletableFuture<?>[]::new))
          .completeOnTimeout(null, LAST_ANSWERS.toMillis(), TimeUnit.MILLISECONDS)
          .join();
      binding.terminate(LAST_ANSWERS).toCompletableFuture().join();
      handlers.shutdownNow();
      node.close();
    }
  }

  static ServerSettings serverSettings(Config defaults) {
    return ServerSettings.create(
        ConfigFactory.defaultOverrides()
            .withFallback(ConfigFactory.parseResources(WebServer.class, "web.conf"))
            .withFallback(defaults));
  }

  private ServerBinding bind() {
    Endpoint bind = settings.bind();
    ServerBuilder builder =
        Http.get(node.system())
            .newServerAt(bind.host(), bind.port())
            .withSettings(serverSettings(node.system().settings().config()));
    Path tls = settings.tls();
    if (tls != null) {
      builder = builder.enableHttps(ConnectionContext.httpsServer(Credentials.sslContext(tls)));
    }
    try {
      return builder
          .bindFlow(Flow.fromMaterializer((materializer, attributes) -> connection()))
          .toCompletableFuture()
          .join();
    } catch (CompletionException refused) {
      throw new FailureException(
          "cannot serve the API on "
              + bind
              + "; give --http a free port on an address of this host",
          refused);
    }
  }

  /** Answers one connection's requests in turn. They end when the client hangs up. */
  // Nothing waits for the callbacks, and the very same future is removed.
  @SuppressWarnings({"FutureReturnValueIgnored", "CollectionUndefinedEquality"})
  private Flow<HttpRequest, HttpResponse, NotUsed> connection() {
    var hungUp = new CompletableFuture<Void>();
    connections.add(hungUp);
    hungUp.thenRun(() -> connections.remove(hungUp));
    CompletableFuture<Void> over = CompletableFuture.anyOf(hungUp, closing).thenRun(() -> {});
    return Flow.of(HttpRequest.class)
        .watchTermination(
            (nothing, ended) -> {
              ended.whenComplete((done, problem) -> hungUp.complete(null));
              return nothing;
            })
        .buffer(1, OverflowStrategy.backpressure())
        .mapAsync(
            1,
            request ->
                CompletableFuture.completedFuture(request)
                    .thenComposeAsync(unused -> route(request, over), handlers)
                    .exceptionally(WebServer::refusal)
                    .thenApply(HttpResponses::protect));
  }

  private static HttpResponse refusal(Throwable problem) {
    if (problem instanceof CompletionException && problem.getCause() != null) {
      return refusal(problem.getCause());
    } else if (problem instanceof RefusedRequestException refusal) {
      return HttpResponses.error(refusal.status, refusal.getMessage());
    } else if (problem instanceof BadInputException || problem instanceof IllegalUriException) {
      return HttpResponses.error(StatusCodes.BAD_REQUEST, problem.getMessage());
    } else if (problem instanceof FailureException) {
      return HttpResponses.error(StatusCodes.CONFLICT, problem.getMessage());
    }
    LOG.error("A request failed", problem);
    return HttpResponses.error(
        StatusCodes.INTERNAL_SERVER_ERROR, "the request failed; see the station's log");
  }

  private CompletableFuture<HttpResponse> route(HttpRequest request, CompletableFuture<Void> over) {
    // Read first, since a client that is still sending may never see its refusal.
    byte[] body = body(request);
    guard.requireOwnSite(request);
    String path = request.getUri().getPathString();
    Optional<HttpResponse> page =
        request.method().equals(HttpMethods.GET) ? DashboardAssets.find(path) : Optional.empty();
    if (page.isPresent()) {
      return CompletableFuture.completedFuture(page.get());
    }
    if (!path.equals(ApiRoutes.HEALTH)) {
      guard.requireToken(request);
    }
    ApiRoutes ready = api;
    if (ready == null) {
      throw new RefusedRequestException(
          StatusCodes.SERVICE_UNAVAILABLE,
          "the station is starting, or waiting for its workers to join");
    }
    return ready.answer(request, body, over, handlers);
  }

  private byte[] body(HttpRequest request) {
    var tooLarge =
        new RefusedRequestException(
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
          : new RefusedRequestException(
              StatusCodes.BAD_REQUEST, "the body did not arrive whole; send it again");
    }
  }
}
