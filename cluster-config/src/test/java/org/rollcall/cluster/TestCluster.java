package org.rollcall.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AskPattern;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts real nodes on loopback addresses, and closes them after each test. */
final class TestCluster implements AfterEachCallback {
  /** Differs between builds that run at once. */
  private static final AtomicInteger PORTS =
      new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 250) * 40);

  static final Duration PATIENCE = Duration.ofSeconds(40);

  static final Executor OWN_THREAD = task -> new Thread(task).start();

  private final List<ClusterNode> nodes = new CopyOnWriteArrayList<>();

  static NodeSettings at(String host, @Nullable Path keys) {
    var anyPort = new Endpoint(host, 0);
    return new NodeSettings(anyPort, anyPort, keys, false);
  }

  /** Below the ports that the system hands out, which another test's socket could take at once. */
  static int freePort() throws IOException {
    while (true) {
      try (var socket =
          new ServerSocket(PORTS.incrementAndGet(), 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException taken) {
        // The next may be free.
      }
    }
  }

  /** An actor that answers "pong" to the actor reference it is sent. */
  static Behavior<ActorRef<String>> echo() {
    return Behaviors.receiveMessage(
        replyTo -> {
          replyTo.tell("pong");
          return Behaviors.same();
        });
  }

  static void assertAnswers(ClusterNode asker, ActorRef<ActorRef<String>> echo) {
    CompletionStage<String> answer =
        AskPattern.ask(echo, replyTo -> replyTo, PATIENCE, asker.system().scheduler());
    assertThat(answer).succeedsWithin(PATIENCE).isEqualTo("pong");
  }

  /** Starts a station with an {@link #echo} named "echo". */
  ClusterNode lead(NodeSettings settings, String... config) {
    ClusterNode station = ClusterNode.lead(settings, parse(config));
    nodes.add(station);
    station.spawn(echo(), "echo");
    return station;
  }

  ClusterNode join(NodeSettings settings, Endpoint station, String... config) {
    ClusterNode worker = ClusterNode.join(settings, station, parse(config));
    nodes.add(worker);
    return worker;
  }

  ClusterNode joinParent(Endpoint station, String... config) {
    ClusterNode worker = ClusterNode.joinParent(station, parse(config));
    nodes.add(worker);
    return worker;
  }

  private static Config parse(String... config) {
    return ConfigFactory.parseString(String.join("\n", config));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    // On threads of their own, since a parallel stream would queue behind the other tests.
    nodes.stream()
        .map(node -> CompletableFuture.runAsync(node::close, OWN_THREAD))
        .toList()
        .forEach(CompletableFuture::join);
  }
}
