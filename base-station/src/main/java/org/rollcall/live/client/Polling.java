package org.rollcall.live.client;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.rollcall.error.FailureException;

/** Waits for what another process does. */
public final class Polling {
  private static final long POLL_MILLIS = 50;

  private Polling() {}

  public static void until(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new FailureException("interrupted while waiting", interrupted);
      }
    }
  }

  /** Gives whether it came about in time. */
  static boolean until(BooleanSupplier done, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    until(() -> done.getAsBoolean() || System.nanoTime() - deadline > 0);
    return done.getAsBoolean();
  }
}
