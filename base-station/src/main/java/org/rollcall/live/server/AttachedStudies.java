package org.rollcall.live.server;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.study.runner.StudyCoordinator;
import org.rollcall.study.runner.StudyRunner;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.text.HumanReadable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The studies that {@code compare --attach} has sent. They use the workers, and not the field. */
public final class AttachedStudies {
  /** Some rows of a study, in order. */
  public record Rows(List<RunRow> rows) {}

  /** How far a study has come. Studies are numbered from 1 as they begin. */
  public record Progress(int number, int runs, int done) {
    public String line() {
      return "Study %s: %s of %s done"
          .formatted(number, HumanReadable.whole(done), HumanReadable.count(runs, "run"));
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(AttachedStudies.class);
  private static final int MOST_AT_ONCE = 8;

  /** A study that no one has asked after for so long has lost its owner, and is dropped. */
  private static final int PATIENCE_SECONDS = 30;

  private static final class Guest {
    final ByteArrayOutputStream bundle = new ByteArrayOutputStream();
    volatile @Nullable StudyRunner runner;
    volatile @Nullable Progress progress;
    volatile boolean visited = true;
  }

  private final ClusterNode node;
  private final Map<String, Guest> guests = new ConcurrentHashMap<>();
  private @Nullable StudyCoordinator coordinator;
  private int begun;

  AttachedStudies(ClusterNode node) {
    this.node = node;
  }

  /** Takes the next part of a study's bundle. The last part says how many runs there are. */
  public synchronized Rows receive(RequestBody request) {
    request.allow("study", "part", "runs");
    String study = request.value("study").text();
    int runs = request.get("runs").map(value -> (int) value.whole(1, Sweep.MAX_RUNS)).orElse(0);
    byte[] part = decode(request.value("part").text());
    if (!guests.containsKey(study)) {
      if (guests.size() >= MOST_AT_ONCE) {
        throw new FailureException(
            "the station has " + MOST_AT_ONCE + " studies already; try again later");
      }
      guests.put(study, new Guest());
      watch(study);
    }
    Guest guest = guest(study);
    long room = Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4) / MOST_AT_ONCE;
    if (guest.runner != null) {
      throw new BadInputException("the study has begun, and takes no more parts");
    } else if (guest.bundle.size() + (long) part.length > room) {
      drop(study);
      throw new BadInputException(
          "the study's files are over "
              + (room >> 20)
              + " MB; give the station a larger heap, or run without --attach");
    }
    guest.bundle.writeBytes(part);
    if (runs > 0) {
      coordinator = coordinator == null ? new StudyCoordinator(node, () -> false) : coordinator;
      guest.runner = coordinator.open(guest.bundle.toByteArray(), runs, () -> {});
      guest.progress = new Progress(++begun, runs, 0);
      LOG.info("Study {} begins, with {}", begun, HumanReadable.count(runs, "run"));
    }
    return new Rows(List.of());
  }

  /** The rows that are ready from a run on. With no run named, the study ends. */
  public Rows rows(RequestBody request) {
    request.allow("study", "from");
    String study = request.value("study").text();
    Guest guest = guest(study);
    StudyRunner runner = guest.runner;
    Progress before = guest.progress;
    if (runner == null || before == null || request.get("from").isEmpty()) {
      drop(study);
      return new Rows(List.of());
    }
    int from = (int) request.value("from").whole(0, Sweep.MAX_RUNS);
    List<RunRow> rows = runner.rowsFrom(from);
    var now =
        new Progress(before.number(), before.runs(), Math.min(before.runs(), from + rows.size()));
    guest.progress = now;
    if (10L * now.done() / now.runs() > 10L * before.done() / before.runs()) {
      LOG.info("{}", now.line());
    }
    return new Rows(rows);
  }

  List<Progress> progress() {
    return guests.values().stream()
        .flatMap(guest -> Stream.ofNullable(guest.progress))
        .sorted(Comparator.comparingInt(Progress::number))
        .toList();
  }

  private Guest guest(String study) {
    Guest guest = guests.get(study);
    if (guest == null) {
      throw new FailureException("the station no longer has this study; go on with --resume");
    }
    guest.visited = true;
    return guest;
  }

  private void watch(String study) {
    Guest guest = guests.get(study);
    if (guest != null && guest.visited) {
      guest.visited = false;
      CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
          .execute(() -> watch(study));
    } else {
      drop(study);
    }
  }

  private void drop(String study) {
    Guest guest = guests.remove(study);
    StudyRunner runner = guest == null ? null : guest.runner;
    if (runner != null) {
      runner.close();
    }
    Progress last = guest == null ? null : guest.progress;
    if (last != null && last.done() < last.runs()) {
      LOG.info("{}, and there it stops", last.line());
    }
  }

  private static byte[] decode(String base64) {
    try {
      return Base64.getDecoder().decode(base64);
    } catch (IllegalArgumentException malformed) {
      throw new BadInputException("part is not Base64", malformed);
    }
  }
}
