package org.rollcall.cluster;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The moment at which a wait for another node is given up. */
record Deadline(long nanoTime) {
  private static final Duration RETRY_PAUSE = Duration.ofMillis(100);

  static Deadline after(Duration patience) {
    return new Deadline(System.nanoTime() + patience.toNanos());
  }

  /** Waits for the future, and says whether it succeeded in time. */
  boolean await(Future<?> future) {
    try {
      future.get(remainingNanos(), TimeUnit.NANOSECONDS);
      return true;
    } catch (ExecutionException | TimeoutException failed) {
      return false;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Pauses briefly, and says whether there is time for another attempt. */
  boolean pauseBeforeRetry() {
    try {
      Thread.sleep(RETRY_PAUSE.toMillis());
      return remainingNanos() > 0;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private long remainingNanos() {
    return nanoTime - System.nanoTime();
  }
}
