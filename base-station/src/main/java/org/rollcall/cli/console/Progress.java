package org.rollcall.cli.console;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** A progress bar on the last line of a terminal. It appears only once a run has proved long. */
public final class Progress implements AutoCloseable {
  private static final long DELAY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int WIDTH = 30;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter terminal;
  private final boolean enabled;
  private long nextDrawNanos;
  private boolean shown;

  public Progress(PrintWriter terminal, boolean enabled, long delayNanos) {
    this.terminal = terminal;
    this.enabled = enabled;
    this.nextDrawNanos = System.nanoTime() + delayNanos;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  public static Progress on(PrintWriter err, boolean quiet) {
    return new Progress(err, !quiet && Boolean.getBoolean("rollcall.terminal"), DELAY_NANOS);
  }

  /** Shows that {@code done} of {@code total} things, named by {@code what}, are done. */
  public synchronized void show(long done, long total, String what) {
    long now = System.nanoTime();
    if (enabled && total > 0 && now - nextDrawNanos >= 0) {
      int filled = (int) (WIDTH * Math.min(done, total) / total);
      terminal.format(
          Locale.ROOT,
          "%s[%s%s] %,d of %,d %s\r",
          ERASE_LINE,
          "#".repeat(filled),
          "-".repeat(WIDTH - filled),
          done,
          total,
          what);
      terminal.flush();
      nextDrawNanos = now + REDRAW_NANOS;
      shown = true;
    }
  }

  /** Makes way for a line of the log. The next {@link #show} draws the bar again at once. */
  public synchronized void erase() {
    if (shown) {
      terminal.print(ERASE_LINE);
      terminal.flush();
      nextDrawNanos = System.nanoTime();
      shown = false;
    }
  }

  @Override
  public void close() {
    erase();
  }
}
