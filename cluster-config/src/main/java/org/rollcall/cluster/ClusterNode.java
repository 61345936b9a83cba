package org.rollcall.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.pekko.actor.ActorSelection;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.FailureException;
import org.slf4j.LoggerFactory;

/** A running actor system: alone in this JVM, the station of a cluster, or one of its workers. */
public final class ClusterNode implements AutoCloseable {
  static final String SYSTEM_NAME = "rollcall";
  static final String STATION_ROLE = "station";
  static final String WORKER_ROLE = "worker";

  /** Stopping a million actors takes longer, and goes on in the background. */
  private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(2);

  /**
   * For what is known to be under way, and is only slow: a busy machine, or a large field to read.
   */
  private static final Duration LONG_PATIENCE = Duration.ofMinutes(10);

  /** The station has answered by then, and has only to agree with its other workers. */
  private static final Duration ADMISSION_PATIENCE = Duration.ofMinutes(2);

  static {
    // Left to Pekko's threads, which race to do it, this prints a warning about replayed calls.
    LoggerFactory.getILoggerFactory();
  }

  private final ActorSystem<Void> system;
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Thread closeOnExit = ExitCaller.hookUnlessActor(this::close, "rollcall-goodbye");
  private volatile @Nullable Address station;

  private ClusterNode(Config config) {
    system = ActorSystem.create(Behaviors.empty(), SYSTEM_NAME, config);
    Adapter.toClassic(system)
        .registerOnTermination(
            () -> {
              stopped.complete(null);
            });
  }

  /** Starts a node that opens no socket. */
  public static ClusterNode standalone() {
    return new ClusterNode(NodeConfig.standalone());
  }

  /** Starts a new cluster as its station, and returns once workers can join. */
  public static ClusterNode lead(NodeSettings settings) {
    return lead(settings, ConfigFactory.empty());
  }

  static ClusterNode lead(NodeSettings settings, Config overrides) {
    Config config = NodeConfig.clustered(settings, STATION_ROLE, overrides);

    SocketCheck.listen(settings);
    var node = new ClusterNode(config);
    node.enter(() -> node.system.address());
    VersionHandshake.serve(node);
    return node;
  }

  /** Joins the station's cluster as a worker, and returns once it is a full member. */
  public static ClusterNode join(NodeSettings settings, Endpoint station) {
    return join(settings, station, ConfigFactory.empty());
  }

  static ClusterNode join(NodeSettings settings, Endpoint station, Config overrides) {
    Config config = NodeConfig.clustered(settings, WORKER_ROLE, overrides);
    Duration patience = NodeConfig.joinTimeout(config);
    SocketCheck.reach(station, settings, Deadline.after(patience));
    var node = new ClusterNode(config);
    boolean mayLackTls = settings.tlsDirectory() == null;
    node.enter(
        () -> VersionHandshake.exchange(node, station, mayLackTls, Deadline.after(patience)));
    return node;
  }

  /**
   * Joins the station that started this JVM. It is known to be there, so a slow answer is waited
   * for.
   */
  public static ClusterNode joinParent(Endpoint station) {
    return joinParent(station, ConfigFactory.empty());
  }

  static ClusterNode joinParent(Endpoint station, Config overrides) {
    var node =
        new ClusterNode(NodeConfig.clustered(NodeSettings.loopback(), WORKER_ROLE, overrides));
    node.enter(
        () -> VersionHandshake.exchange(node, station, false, Deadline.after(LONG_PATIENCE)));
    return node;
  }

  /** How long a step of getting into a cluster may show no progress. */
  public static Duration joinTimeout() {
    return NodeConfig.joinTimeout(NodeConfig.clusterDefaults());
  }

  private void enter(Supplier<Address> findStation) {
    Runtime.getRuntime().addShutdownHook(closeOnExit);
    var up = new CompletableFuture<Void>();
    try {
      Address found = findStation.get();
      station = found;
      NodeRemoval.serve(this);
      spawn(MembershipWatcher.create(found, up, this::stop), "rollcall-membership");
      Cluster.get(system).join(found);
      if (!Deadline.after(ADMISSION_PATIENCE).await(up)) {
        throw new FailureException(
            "the station at %s did not admit this node in time; see the station's log"
                .formatted(found.hostPort()));
      }
    } catch (RuntimeException failed) {
      close();
      throw failed;
    }
  }

  public ActorSystem<Void> system() {
    return system;
  }

  /** Starts a top-level actor, at {@code /system/NAME}. */
  public <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
    return spawn(behavior, name, Props.empty());
  }

  /** Starts a top-level actor with a dispatcher or mailbox of its own. */
  public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
    return system.systemActorOf(behavior, name, props);
  }

  /** The advertised address, with the real port. A standalone node has none. */
  public Endpoint endpoint() {
    Address address = system.address();
    return new Endpoint(
        address.getHost().orElseThrow(() -> new IllegalStateException("not in a cluster")),
        address.getPort().orElseThrow());
  }

  /**
   * Finds the actor that the station's node spawned under this name. It blocks until there is one,
   * since a worker may get in before the station is ready for it.
   */
  public <T> ActorRef<T> atStation(String name) {
    Address address = Objects.requireNonNullElse(station, system.address());
    Deadline deadline = Deadline.after(LONG_PATIENCE);
    do {
      Optional<ActorRef<T>> found = find(address, name);
      if (found.isPresent()) {
        return found.get();
      }
    } while (!stopped.isDone() && deadline.pauseBeforeRetry());
    throw new FailureException(
        "the station stopped or never started its \"" + name + "\"; see the station's log");
  }

  /** Asks a node once, and briefly, for one of its top-level actors. */
  <T> Optional<ActorRef<T>> find(Address node, String name) {
    var patience = Duration.ofSeconds(1);
    var answer = select(node, name).resolveOne(patience).toCompletableFuture();
    return Deadline.after(patience).await(answer)
        ? Optional.of(Adapter.toTyped(answer.join()))
        : Optional.empty();
  }

  ActorSelection select(Address node, String name) {
    return Adapter.toClassic(system).actorSelection(node + "/system/" + name);
  }

  /** Removes a member that is known to be gone, without waiting for the failure detector. */
  public void down(Address member) {
    if (station != null) {
      NodeRemoval.remove(system, member);
    }
  }

  /**
   * Completes when this node is closed, or on a worker when it was removed from the cluster or its
   * station has left or died.
   */
  public CompletionStage<Void> whenStopped() {
    return stopped.minimalCompletionStage();
  }

  private void stop() {
    system.terminate();
    stopped.complete(null);
  }

  /** Tells the other members, so that they need not time out, and stops. Takes 2 s at most. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      if (station != null && !stopped.isDone()) {
        NodeRemoval.announce(this);
      }
      stop();
      forgetShutdownHook();
    }
    Deadline.after(CLOSE_PATIENCE).await(system.getWhenTerminated().toCompletableFuture());
  }

  private void forgetShutdownHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(closeOnExit);
    } catch (IllegalStateException exiting) {
      // The hook is running already, and closing twice does no harm.
    }
  }
}
