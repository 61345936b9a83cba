package org.rollcall.worker.window;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.rollcall.proto.WindowProto;
import org.rollcall.proto.WorkerProto;
import org.rollcall.worker.link.MemberLink;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.RegionAssignment;

/**
 * Where a JVM's channel thread waits for the other JVMs, and how it sends them its windows. Only
 * {@link #post} and {@link #wake} may be called from other threads.
 */
final class WindowInbox implements AutoCloseable {
  /** The other JVM is mostly within microseconds of this one, which is less than a sleep takes. */
  private static final int LOOKS_BEFORE_SLEEP = 100;

  /** After this long a wait, a datagram of ours may have been lost. */
  private static final Duration PATIENCE = Duration.ofMillis(200);

  private static final class Peer {
    WindowProto.@Nullable Shortcut shortcut;
    boolean heard;
    boolean hearsUs;

    /** What went as a datagram alone, and is not known to have arrived. */
    final Queue<Unconfirmed> unconfirmed = new ArrayDeque<>();
  }

  private record Unconfirmed(RegionAssignment assignment, WindowProto.Window window) {}

  private final int member;
  private final boolean mayUseShortcut;
  private final Queue<WorkerProto.Letter> posted = new ConcurrentLinkedQueue<>();
  private final Queue<WorkerProto.Letter> letters = new ArrayDeque<>();
  private final List<WindowProto.Window> windows = new ArrayList<>();
  private final Map<Integer, Peer> peers = new HashMap<>();
  private final Semaphore wakeUps = new Semaphore(0);
  private volatile @Nullable LoopbackDatagrams shortcut;
  private volatile boolean stopped;
  private ClusterTraffic sent = ClusterTraffic.NONE;

  WindowInbox(int member, boolean mayUseShortcut) {
    this.member = member;
    this.mayUseShortcut = mayUseShortcut;
  }

  void post(WorkerProto.Letter letter) {
    posted.add(letter);
    wake();
  }

  /** Has the waiting thread look again at what it waits for. */
  void wake() {
    LoopbackDatagrams open = shortcut;
    if (open == null) {
      wakeUps.release();
    } else {
      open.wake();
    }
  }

  /** Makes every wait throw from now on. */
  void stop() {
    stopped = true;
    wake();
  }

  /** What has been sent since the last call. */
  ClusterTraffic takeTraffic() {
    ClusterTraffic taken = sent;
    sent = ClusterTraffic.NONE;
    return taken;
  }

  /** A peer gets both a datagram and a letter, until it says that the datagrams arrive. */
  void send(RegionAssignment assignment, int to, WindowProto.Window.Builder draft) {
    Peer peer = peer(to);
    LoopbackDatagrams way = mayUseShortcut && isOnLoopback(assignment.host(to)) ? open() : null;
    draft.clearShortcut();
    if (way != null) {
      draft.setShortcut(way.address().setHeard(peer.heard));
    }
    WindowProto.Window window = draft.build();
    sent = sent.plus(new ClusterTraffic(window.getAnnouncedCount(), 1, window.getSerializedSize()));
    if (way != null && peer.shortcut != null && way.send(peer.shortcut, window) && peer.hearsUs) {
      peer.unconfirmed.add(new Unconfirmed(assignment, window));
    } else {
      assignment.send(member, to, WorkerProto.Letter.newBuilder().setWindow(window));
    }
  }

  /** Waits for a message of a stretch, and drops those before a window. Null says it was halted. */
  WindowProto.@Nullable Window await(
      long stretch, long number, Predicate<WindowProto.Window> wanted, BooleanSupplier halted) {
    return await(
        () -> {
          windows.removeIf(window -> isBefore(window, stretch, number));
          for (int at = 0; at < windows.size(); at++) {
            if (windows.get(at).getStretch() == stretch && wanted.test(windows.get(at))) {
              return windows.remove(at);
            }
          }
          return null;
        },
        halted);
  }

  /** Waits for any letter but a window. Null says that the wait was called off. */
  WorkerProto.@Nullable Letter awaitLetter(BooleanSupplier calledOff) {
    return await(letters::poll, calledOff);
  }

  @Override
  public void close() throws IOException {
    LoopbackDatagrams open = shortcut;
    shortcut = null;
    if (open != null) {
      open.close();
    }
  }

  private <T> @Nullable T await(Supplier<@Nullable T> found, BooleanSupplier calledOff) {
    try {
      long sinceNanos = System.nanoTime();
      for (int looks = 0; ; looks++) {
        T result = found.get();
        if (result != null) {
          return result;
        } else if (stopped) {
          throw new CancellationException();
        } else if (calledOff.getAsBoolean()) {
          return null;
        } else if (!fetch()) {
          pause(looks, sinceNanos);
        }
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private boolean fetch() throws IOException {
    WorkerProto.Letter letter = posted.poll();
    LoopbackDatagrams open = shortcut;
    WindowProto.Window datagram = letter != null || open == null ? null : open.poll();
    if (datagram != null) {
      peer(datagram.getMember()).heard = true;
      keep(datagram);
    } else if (letter != null && letter.hasWindow()) {
      keep(letter.getWindow());
    } else if (letter != null) {
      letters.add(letter);
    }
    return letter != null || datagram != null;
  }

  private void keep(WindowProto.Window window) {
    windows.add(window);
    Peer peer = peer(window.getMember());
    if (window.hasShortcut()) {
      peer.shortcut = window.getShortcut();
      peer.hearsUs |= window.getShortcut().getHeard();
    }
    // It could not have come so far without those.
    while (!peer.unconfirmed.isEmpty()
        && isBefore(peer.unconfirmed.element().window(), window.getStretch(), window.getNumber())) {
      peer.unconfirmed.remove();
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // A yield only shortens the wait. No result rests on it.
  private void pause(int looks, long sinceNanos) throws IOException {
    LoopbackDatagrams open = shortcut;
    if (open == null) {
      wakeUps.acquireUninterruptibly();
      wakeUps.drainPermits();
    } else if (looks < LOOKS_BEFORE_SLEEP) {
      Thread.yield();
    } else {
      if (System.nanoTime() - sinceNanos >= PATIENCE.toNanos()) {
        sendUnconfirmedAsLetters();
      }
      open.await(PATIENCE);
    }
  }

  private void sendUnconfirmedAsLetters() {
    peers.forEach(
        (to, peer) -> {
          for (Unconfirmed one : peer.unconfirmed) {
            one.assignment()
                .send(member, to, WorkerProto.Letter.newBuilder().setWindow(one.window()));
          }
          peer.unconfirmed.clear();
        });
  }

  /** Null where this machine allows no such socket. */
  private @Nullable LoopbackDatagrams open() {
    try {
      if (shortcut == null) {
        shortcut = new LoopbackDatagrams();
      }
      return shortcut;
    } catch (IOException refused) {
      return null;
    }
  }

  private Peer peer(int number) {
    return peers.computeIfAbsent(number, unused -> new Peer());
  }

  private static boolean isBefore(WindowProto.Window window, long stretch, long number) {
    return window.getStretch() == stretch
        ? window.getNumber() < number
        : window.getStretch() < stretch;
  }

  private static boolean isOnLoopback(ActorRef<MemberLink.Message> link) {
    String host = link.path().address().getHost().orElse("");
    return host.startsWith("127.") || host.equals("localhost") || host.equals("[::1]");
  }
}
