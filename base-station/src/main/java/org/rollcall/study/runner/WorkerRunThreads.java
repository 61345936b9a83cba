package org.rollcall.study.runner;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.AskPattern;
import org.apache.pekko.japi.function.Function;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does the runs that a worker has pulled, on threads that may block. */
final class WorkerRunThreads {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerRunThreads.class);

  /** A broken connection loses messages, so the coordinator is asked until it answers. */
  private static final Duration ASK_AGAIN_AFTER = Duration.ofSeconds(3);

  /** A study that is unpacked in a folder, and how many of its runs are under way. */
  private static final class Unpacked {
    final LocalRunner localRunner;
    final TemporaryFolder scratch;
    int users;

    Unpacked(LocalRunner localRunner, TemporaryFolder scratch) {
      this.localRunner = localRunner;
      this.scratch = scratch;
    }
  }

  private final ClusterNode node;
  private final @Nullable String firmwareCommand;
  private final Map<String, Unpacked> studies = new HashMap<>();

  WorkerRunThreads(ClusterNode node, @Nullable String firmwareCommand) {
    this.firmwareCommand = firmwareCommand;
    this.node = node;
  }

  /**
   * Gives whether the coordinator needs this run no more, which is so unless this node has stopped.
   */
  boolean run(StudyWorker.RunOrder order) {
    try {
      Unpacked study = take(order);
      if (study != null) {
        try {
          report(order, study.localRunner.run(order.run()).cells(), "");
        } finally {
          release(study);
        }
      }
    } catch (IOException | RuntimeException problem) {
      report(order, List.of(), String.valueOf(problem.getMessage()));
    }
    return !stopped();
  }

  /** Deletes the copies of the studies that have no run under way. */
  synchronized void tidy() {
    studies.values().stream()
        .filter(study -> study.users == 0)
        .forEach(study -> study.scratch.close());
    studies.values().removeIf(study -> study.users == 0);
  }

  /** Fetches the study if need be. Null if it is over. */
  private synchronized @Nullable Unpacked take(StudyWorker.RunOrder order) throws IOException {
    Unpacked study = studies.get(order.study());
    if (study == null) {
      ByteString bundle = fetch(order);
      if (bundle.isEmpty()) {
        return null;
      }
      study = unpack(bundle);
      studies.put(order.study(), study);
    }
    study.users++;
    return study;
  }

  private synchronized void release(Unpacked study) {
    study.users--;
  }

  private ByteString fetch(StudyWorker.RunOrder order) {
    ByteString bundle = ByteString.EMPTY;
    while (true) {
      int offset = bundle.size();
      StudyWorker.Part part =
          ask(order, replyTo -> new StudyCoordinator.Want(replyTo, order.study(), offset));
      bundle = bundle.concat(part.bytes());
      if (bundle.size() >= part.total()) {
        return bundle.substring(0, part.total());
      }
    }
  }

  private Unpacked unpack(ByteString bundle) throws IOException {
    var scratch = new TemporaryFolder();
    try {
      return new Unpacked(
          StudyBundle.unpack(bundle, scratch.folder, node, firmwareCommand), scratch);
    } catch (IOException | RuntimeException problem) {
      scratch.close();
      throw problem;
    }
  }

  private void report(StudyWorker.RunOrder order, List<String> cells, String problem) {
    ask(
        order,
        replyTo -> new StudyCoordinator.Ended(replyTo, order.study(), order.run(), cells, problem));
  }

  private StudyWorker.Part ask(
      StudyWorker.RunOrder order,
      Function<ActorRef<StudyWorker.Part>, StudyCoordinator.Message> request) {
    while (!stopped()) {
      try {
        return AskPattern.ask(
                order.coordinator(), request, ASK_AGAIN_AFTER, node.system().scheduler())
            .toCompletableFuture()
            .join();
      } catch (CompletionException silence) {
        LOG.debug("no answer from the coordinator; asking again");
      }
    }
    return StudyWorker.Part.NONE;
  }

  private boolean stopped() {
    return node.whenStopped().toCompletableFuture().isDone();
  }
}
