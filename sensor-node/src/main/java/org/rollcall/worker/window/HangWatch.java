package org.rollcall.worker.window;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ExitCaller;

/**
 * Looks at a JVM's motes from a thread of its own, and ends the run if one is stuck in an event. It
 * counts looks and not time, so that a suspended JVM or a long collection accuses nobody.
 */
final class HangWatch implements AutoCloseable {
  private static final Duration LOOK_EVERY = Duration.ofMillis(50);

  /** Long enough for the failure's line to be printed and the run's files to be closed. */
  private static final Duration LAST_WORDS = Duration.ofSeconds(3);

  private final Supplier<@Nullable WindowGathering> latest;
  private final Duration patience;
  private final Thread onExit = new Thread(this::blameExit, "firmware-exit");
  private volatile boolean closed;

  HangWatch(Supplier<@Nullable WindowGathering> latest, Duration patience) {
    this.latest = latest;
    this.patience = patience;
    var thread = new Thread(this::watch, "firmware-watch");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    closed = true;
  }

  private void watch() {
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
      WindowGathering.Busy suspect = null;
      for (long looks = 0; !closed; looks++) {
        pause(LOOK_EVERY);
        List<WindowGathering.Busy> busy = busy();
        busy.forEach(one -> one.mote().whileBusy());
        if (suspect == null || !busy.contains(suspect)) {
          suspect = busy.isEmpty() ? null : busy.get(0);
          looks = 0;
        } else if (looks >= patience.dividedBy(LOOK_EVERY)) {
          String seconds = Double.toString(patience.toMillis() / 1000.0).replaceFirst("\\.0$", "");
          String cause = "it hung, and gave no answer for " + seconds + " s of real time";
          suspect.window().abandon(suspect, suspect.mote().explain(cause, suspect.thread()), true);
        }
      }
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // There is nothing left to watch.
    }
  }

  /** A firmware that ends the JVM must not pass for a run that went well. */
  private void blameExit() {
    for (WindowGathering.Busy one : busy()) {
      if (ExitCaller.is(one.thread())) {
        one.window().abandon(one, one.mote().explain("it called System.exit", one.thread()), false);
        pause(LAST_WORDS);
        Runtime.getRuntime().halt(1);
      }
    }
  }

  private List<WindowGathering.Busy> busy() {
    WindowGathering window = latest.get();
    return window == null ? List.of() : window.busy();
  }

  private static void pause(Duration time) {
    LockSupport.parkNanos(time.toNanos());
  }
}
