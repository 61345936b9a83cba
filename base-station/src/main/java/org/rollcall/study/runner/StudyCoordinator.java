package org.rollcall.study.runner;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.StreamSupport;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.delivery.WorkPullingProducerController;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.typed.Cluster;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.error.FailureException;
import org.rollcall.study.sweep.RunRow;

/**
 * Hands whole runs to a cluster's workers as they ask for them, by Pekko's work pulling, which
 * gives a lost worker's runs to the others. With no worker left, this JVM does them. A node has
 * one.
 */
public final class StudyCoordinator {
  /** What its actor takes. */
  public sealed interface Message {}

  /** Asks for a study's bundle, from an offset on. */
  record Want(ActorRef<StudyWorker.Part> replyTo, String study, int offset) implements Message {}

  /** A run's row or, if there is a problem, why a worker can do no run of this study. */
  record Ended(
      ActorRef<StudyWorker.Part> replyTo, String study, int run, List<String> cells, String problem)
      implements Message {}

  private record Ordered(StudyWorker.RunOrder order) implements Message {}

  private record Demand(ActorRef<StudyWorker.RunOrder> taker) implements Message {}

  private enum Tick implements Message {
    NOW
  }

  private record Commission(byte[] bundle, Map<Integer, CompletableFuture<RunRow>> awaited) {}

  private static final int PART_BYTES = 128 * 1024;
  private static final Duration WAKE_EVERY = Duration.ofMillis(300);

  private final ClusterNode node;
  private final BooleanSupplier workersExpected;
  private final Map<String, Commission> studies = new ConcurrentHashMap<>();
  private final ActorRef<Message> actor;

  // The actor's own.
  private final Queue<StudyWorker.RunOrder> waiting = new ArrayDeque<>();
  private @Nullable ActorRef<StudyWorker.RunOrder> taker;
  private boolean worksItself;

  /** While {@code workersExpected} holds, runs wait for workers even if none has joined. */
  public StudyCoordinator(ClusterNode node, BooleanSupplier workersExpected) {
    this.node = node;
    this.workersExpected = workersExpected;
    this.actor = node.spawn(Behaviors.setup(this::behavior), "study-coordinator");
  }

  /** Takes on a study that {@link StudyBundle#pack} has packed. */
  public StudyRunner open(byte[] bundle, int runs, Runnable onClose) {
    String study = UUID.randomUUID().toString();
    var commission = new Commission(bundle, new ConcurrentHashMap<>());
    studies.put(study, commission);
    return new RunReadAhead(
        runs,
        run -> {
          var row = new CompletableFuture<RunRow>();
          commission.awaited().put(run, row);
          actor.tell(new Ordered(new StudyWorker.RunOrder(actor, study, run)));
          return row;
        },
        () -> {
          studies.remove(study);
          onClose.run();
        });
  }

  private Behavior<Message> behavior(ActorContext<Message> context) {
    var controller =
        context.spawn(
            WorkPullingProducerController.create(
                StudyWorker.RunOrder.class, "runs", StudyWorker.key(), Optional.empty()),
            "runs");
    controller.tell(
        new WorkPullingProducerController.Start<>(
            context.messageAdapter(
                WorkPullingProducerController.<StudyWorker.RunOrder>requestNextClass(),
                next -> new Demand(next.sendNextTo()))));
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Tick.NOW, WAKE_EVERY);
          return Behaviors.receiveMessage(this::onMessage);
        });
  }

  private Behavior<Message> onMessage(Message message) {
    if (message instanceof Ordered ordered) {
      waiting.add(ordered.order());
    } else if (message instanceof Demand demand) {
      taker = demand.taker();
    } else if (message instanceof Want want) {
      want.replyTo().tell(part(want));
    } else if (message instanceof Ended ended) {
      settle(ended);
      ended.replyTo().tell(StudyWorker.Part.NONE);
    } else if (!studies.isEmpty()) {
      wakeWorkers();
    }
    while (taker != null && !waiting.isEmpty()) {
      StudyWorker.RunOrder order = waiting.remove();
      if (studies.containsKey(order.study())) {
        taker.tell(order);
        taker = null;
      }
    }
    return Behaviors.same();
  }

  private StudyWorker.Part part(Want want) {
    Commission commission = studies.get(want.study());
    if (commission == null) {
      return StudyWorker.Part.NONE;
    }
    byte[] bundle = commission.bundle();
    int length = Math.min(PART_BYTES, bundle.length - want.offset());
    return new StudyWorker.Part(bundle.length, ByteString.copyFrom(bundle, want.offset(), length));
  }

  /** A run may end twice, if its first worker was lost just after it. */
  private void settle(Ended ended) {
    Commission commission = studies.get(ended.study());
    var row = commission == null ? null : commission.awaited().remove(ended.run());
    if (row != null && ended.problem().isEmpty()) {
      row.complete(new RunRow(ended.cells()));
    } else if (row != null) {
      row.completeExceptionally(
          new FailureException("a worker cannot run this study: " + ended.problem()));
    }
  }

  /** Again and again, since workers may join at any time. */
  private void wakeWorkers() {
    Address own = node.system().address();
    List<Address> workers =
        own.hasLocalScope()
            ? List.of()
            : StreamSupport.stream(
                    Cluster.get(node.system()).state().getMembers().spliterator(), false)
                .map(Member::address)
                .filter(address -> !address.equals(own))
                .toList();
    for (Address worker : workers) {
      Adapter.toClassic(node.system())
          .actorSelection(worker + "/system/" + StudyWorker.NAME)
          .tell(new StudyWorker.Wake(), Adapter.toClassic(actor));
    }
    if (workers.isEmpty() && !worksItself && !workersExpected.getAsBoolean()) {
      worksItself = true;
      StudyWorker.spawn(node, null).tell(new StudyWorker.Wake());
    }
  }
}
