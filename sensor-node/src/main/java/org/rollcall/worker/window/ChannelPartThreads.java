package org.rollcall.worker.window;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.worker.dispatch.FieldThreads;

/**
 * Runs a JVM's parts of the channel side by side. A window is only microseconds of work, so the
 * threads wait by spinning. The caller takes any part whose own thread has not, so a thread that is
 * asleep or has no core holds nobody up.
 */
final class ChannelPartThreads implements AutoCloseable {
  private static final int IDLE = 0;
  private static final int OFFERED = 1;
  private static final int TAKEN = 2;

  /** Each part's word has a cache line to itself. */
  private static final int STRIDE = 32;

  /** Beyond so many looks, a waiting thread lets others have its core. */
  private static final int SPINS = 200;

  /** And beyond so many, it sleeps. */
  private static final int LOOKS = 600;

  private final IntConsumer work;
  private final AtomicIntegerArray words;
  private final @Nullable Thread[] threads;
  private volatile @Nullable Throwable thrown;
  private volatile boolean closed;

  ChannelPartThreads(int parts, IntConsumer work) {
    this.work = work;
    this.words = new AtomicIntegerArray((parts + 1) * STRIDE);
    this.threads = new Thread[parts];
  }

  /** A thread that runs motes. Its name marks it as an actor's, should a firmware end the JVM. */
  static Thread start(String name, Runnable body) {
    var thread =
        new Thread(
            () -> {
              FieldThreads.enlist();
              body.run();
            },
            "rollcall-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Does the work of the wanted parts, and returns when all is done. */
  void run(boolean[] wanted) {
    for (int part = 1; part < wanted.length; part++) {
      if (wanted[part]) {
        offer(part);
      }
    }
    if (wanted[0]) {
      work.accept(0);
    }
    for (int part = 1; part < wanted.length; part++) {
      if (wanted[part] && !take(part)) {
        for (int looks = 0; words.get(state(part)) != IDLE && !closed; looks++) {
          pause(looks);
        }
      }
    }
    Throwable problem = thrown;
    if (closed) {
      throw new CancellationException();
    } else if (problem != null) {
      throw new IllegalStateException("a thread of the channel failed", problem);
    }
  }

  @Override
  public void close() {
    closed = true;
    Arrays.stream(threads).forEach(LockSupport::unpark);
  }

  private void offer(int part) {
    words.set(state(part), OFFERED);
    if (threads[part] == null) {
      threads[part] = start("channel-" + part, () -> serve(part));
    } else if (words.get(asleep(part)) != 0 && words.getAndSet(asleep(part), 0) != 0) {
      LockSupport.unpark(threads[part]);
    }
  }

  private boolean take(int part) {
    if (words.get(state(part)) != OFFERED || !words.compareAndSet(state(part), OFFERED, TAKEN)) {
      return false;
    }
    try {
      work.accept(part);
    } catch (RuntimeException | Error problem) {
      thrown = problem;
    }
    words.setRelease(state(part), IDLE);
    return true;
  }

  private void serve(int part) {
    for (int looks = 0; !closed; looks++) {
      if (take(part)) {
        looks = 0;
      } else if (looks < LOOKS) {
        pause(looks);
      } else {
        words.set(asleep(part), 1);
        if (!closed) {
          LockSupport.park(this);
        }
        looks = 0;
      }
    }
  }

  /** A wait that has gone on for long is for a process or a hung mote, and needs no haste. */
  @SuppressWarnings("ThreadPriorityCheck") // A yield only shortens the wait. No result rests on it.
  private static void pause(int looks) {
    if (looks < 0 || looks >= 100 * LOOKS) {
      LockSupport.parkNanos(100_000);
    } else if (looks >= SPINS) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  private static int state(int part) {
    return part * STRIDE;
  }

  private static int asleep(int part) {
    return part * STRIDE + 1;
  }
}
