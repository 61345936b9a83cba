package org.rollcall.study.spread;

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
import org.rollcall.cluster.Node;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does the runs that a worker has pulled, on threads that may block. */
final class Errands {
  private static final Logger LOG = LoggerFactory.getLogger(Errands.class);

  /** A broken connection loses messages, so the foreman is asked until it answers. */
  private static final Duration ASK_AGAIN_AFTER = Duration.ofSeconds(3);

  /** A study that is unpacked in a folder, and how many of its runs are under way. */
  private static final class Unpacked {
    final Bench bench;
    final Scratch scratch;
    int users;

    Unpacked(Bench bench, Scratch scratch) {
      this.bench = bench;
      this.scratch = scratch;
    }
  }

  private final Node node;
  private final Map<String, Unpacked> studies = new HashMap<>();

  Errands(Node node) {
    this.node = node;
  }

  /** Gives whether the foreman needs this run no more, which is so unless this node has stopped. */
  boolean run(Hand.Errand errand) {
    try {
      Unpacked study = take(errand);
      if (study != null) {
        try {
          report(errand, study.bench.run(errand.run()).cells(), "");
        } finally {
          release(study);
        }
      }
    } catch (IOException | RuntimeException problem) {
      report(errand, List.of(), String.valueOf(problem.getMessage()));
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
  private synchronized @Nullable Unpacked take(Hand.Errand errand) throws IOException {
    Unpacked study = studies.get(errand.study());
    if (study == null) {
      ByteString parcel = fetch(errand);
      if (parcel.isEmpty()) {
        return null;
      }
      study = unpack(parcel);
      studies.put(errand.study(), study);
    }
    study.users++;
    return study;
  }

  private synchronized void release(Unpacked study) {
    study.users--;
  }

  private ByteString fetch(Hand.Errand errand) {
    ByteString parcel = ByteString.EMPTY;
    while (true) {
      int offset = parcel.size();
      Hand.Part part = ask(errand, replyTo -> new Foreman.Want(replyTo, errand.study(), offset));
      parcel = parcel.concat(part.bytes());
      if (parcel.size() >= part.total()) {
        return parcel.substring(0, part.total());
      }
    }
  }

  private Unpacked unpack(ByteString parcel) throws IOException {
    var scratch = new Scratch();
    try {
      return new Unpacked(Parcel.unpack(parcel, scratch.folder, node), scratch);
    } catch (IOException | RuntimeException problem) {
      scratch.close();
      throw problem;
    }
  }

  private void report(Hand.Errand errand, List<String> cells, String problem) {
    ask(
        errand,
        replyTo -> new Foreman.Ended(replyTo, errand.study(), errand.run(), cells, problem));
  }

  private Hand.Part ask(
      Hand.Errand errand, Function<ActorRef<Hand.Part>, Foreman.Message> request) {
    while (!stopped()) {
      try {
        return AskPattern.ask(errand.foreman(), request, ASK_AGAIN_AFTER, node.system().scheduler())
            .toCompletableFuture()
            .join();
      } catch (CompletionException silence) {
        LOG.debug("no answer from the foreman; asking again");
      }
    }
    return Hand.Part.NONE;
  }

  private boolean stopped() {
    return node.whenStopped().toCompletableFuture().isDone();
  }
}
