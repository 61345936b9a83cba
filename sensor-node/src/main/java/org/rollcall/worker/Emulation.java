package org.rollcall.worker;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.radio.csma.MoteObserver;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.worker.motes.FirmwareSource;
import org.rollcall.worker.region.ClusterTraffic;

/** A field of sensor actors, as the rest of the program sees it. Safe to use from any thread. */
public final class Emulation implements AutoCloseable {

  /** The name under which workers find the station's end of the cluster. */
  private static final String CLUSTER_NAME = "network";

  private static final AtomicInteger LOCAL_NAMES = new AtomicInteger();

  /**
   * How a field is hosted.
   *
   * @param clustered whether workers may join
   * @param workers how many to wait for before the first step
   * @param lostSensorsDie whether a lost worker's sensors count as dead
   */
  public record Options(boolean clustered, int workers, boolean lostSensorsDie) {
    /** Everything in this JVM. */
    public static final Options LOCAL = new Options(false, 0, false);
  }

  /**
   * A finished step, with the frames that the station received or the message that its firmware
   * wrote.
   */
  public record Result(StepOutcome outcome, List<byte[]> replies) {}

  private final ActorRef<StepCoordinator.Message> network;
  private final Set<CompletableFuture<?>> unanswered = ConcurrentHashMap.newKeySet();
  private final List<Consumer<StepOutcome>> watchers = new CopyOnWriteArrayList<>();
  private final List<LongConsumer> clocks = new CopyOnWriteArrayList<>();
  private final boolean runsFirmware;
  private final FirmwareSource firmware;
  private volatile List<ClusterMember> members = List.of();
  private volatile ClusterTraffic traffic = ClusterTraffic.NONE;
  private final CompletableFuture<FailureException> failure = new CompletableFuture<>();

  /** Takes over a field's state, which from now on may be read only through {@link #inspect}. */
  public Emulation(ClusterNode node, FieldState state, Options options) {
    String name = options.clustered() ? CLUSTER_NAME : "field-" + LOCAL_NAMES.incrementAndGet();
    runsFirmware = state.conditions().radio().runsFirmware();

    firmware = FirmwareSource.of(state.conditions().settings(), state.field().sensors());
    network =
        node.spawn(
            StepCoordinator.create(state, firmware, options, node::down, new Onlooker()), name);
  }

  /**
   * Makes a joined node host regions for its station.
   *
   * @param wanted the worker's number if it is free, or 0 for any
   * @param command what an external firmware runs here, since the station never says
   * @param crash ends this JVM abruptly
   * @return completes when the node has stopped, or fails if it cannot run the field's firmware
   */
  public static CompletableFuture<Void> serve(
      ClusterNode node, int wanted, @Nullable String command, Runnable crash) {
    CompletableFuture<Void> served = node.whenStopped().toCompletableFuture();
    var options = new FieldWorker.Options(wanted, command, crash, served::completeExceptionally);
    node.spawn(FieldWorker.create(node.atStation(CLUSTER_NAME), options), "worker");
    return served;
  }

  /** Runs one round, from a query or else from a message for the station's firmware. */
  public CompletableFuture<Result> broadcast(byte[] query) {
    return ask(answer -> new StepCoordinator.Job(query, List.of(), answer::complete));
  }

  /** Acts between rounds. Completes when every live sensor has an actor, even with no actions. */
  public CompletableFuture<Result> apply(List<FieldAction> actions) {
    return ask(answer -> new StepCoordinator.Job(null, actions, answer::complete));
  }

  /** Reads the truth about the field. The reader must not keep the field's state. */
  public <T> CompletableFuture<T> inspect(Function<FieldState, T> reader) {
    return ask(
        answer -> new StepCoordinator.Inspect(state -> answer.complete(reader.apply(state))));
  }

  /**
   * Changes the field between two steps. Workers that resolve rounds themselves are not told, so
   * there must be none.
   */
  public <T> CompletableFuture<T> alter(Function<FieldState, T> change) {
    if (members.size() > 1 && !runsFirmware) {
      throw new IllegalStateException("the workers' copies of the field would not follow");
    }
    return inspect(change);
  }

  /** Shows a watcher every step from now on. It holds up the run, so it must be quick. */
  public void watch(Consumer<StepOutcome> watcher) {
    watchers.add(watcher);
  }

  /** Tells a clock how far the packet radio has come, several times a second even within a step. */
  public void followTime(LongConsumer clock) {
    clocks.add(clock);
  }

  /** Shows every frame of the packet radio from now on. */
  public void captureTo(FrameCapture capture) {
    network.tell(new StepCoordinator.CaptureTo(capture));
  }

  /** Shows all that the packet radio does, in order. It must be asked before the nodes boot. */
  public void traceTo(Consumer<ChannelRecord> sink) {
    network.tell(new StepCoordinator.TraceTo(sink));
  }

  /** Shows what the motes of the packet radio put out from now on. */
  public void observe(MoteObserver observer) {
    network.tell(new StepCoordinator.Observe(observer));
  }

  /** The JVMs as of the last step, the station's first. */
  public List<ClusterMember> members() {
    return members;
  }

  /** What has crossed between JVMs so far. */
  public ClusterTraffic traffic() {
    return traffic;
  }

  /** Makes a worker JVM end abruptly. */
  public void crashWorker(int number) {
    network.tell(new StepCoordinator.CrashWorker(number));
  }

  /** Says that a worker's process has ended. */
  public void workerExited(int number) {
    network.tell(new StepCoordinator.Lost(number));
  }

  /** Fails every request, present and future. */
  public void fail(FailureException cause) {
    failure.complete(cause);
    unanswered.forEach(answer -> answer.completeExceptionally(cause));
  }

  /** Calls back once the field has stopped, for whatever reason. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the callback.
  public void onFailure(Consumer<FailureException> callback) {
    failure.thenAccept(callback);
  }

  @Override
  public void close() {
    network.tell(StepCoordinator.Stop.NOW);
    firmware.close();
  }

  @SuppressWarnings("CollectionUndefinedEquality") // The very same future is removed.
  private <T> CompletableFuture<T> ask(
      Function<CompletableFuture<T>, StepCoordinator.Message> request) {
    var answer = new CompletableFuture<T>();
    unanswered.add(answer);
    if (failure.isDone()) {
      answer.completeExceptionally(failure.join());
    } else {
      network.tell(request.apply(answer));
    }
    return answer.whenComplete((value, problem) -> unanswered.remove(answer));
  }

  private final class Onlooker implements StepCoordinator.Listener {
    @Override
    public void stepped(StepOutcome outcome, List<ClusterMember> nowMembers, ClusterTraffic total) {
      members = nowMembers;
      traffic = total;
      watchers.forEach(watcher -> watcher.accept(outcome));
    }

    @Override
    public void reached(long micros) {
      clocks.forEach(clock -> clock.accept(micros));
    }

    @Override
    public void stopped(@Nullable Throwable cause) {
      String stopped = "the emulated field has stopped";
      fail(
          cause == null
              ? new FailureException(stopped)
              : new FailureException(stopped + ": " + FailureReason.of(cause), cause));
    }
  }
}
