package org.rollcall.cli.console;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.log.Logging;

/**
 * A bar on the last line of a terminal, with the time spent and the time left. It appears only once
 * a run has proved long. Safe to use from any thread.
 */
public final class TerminalProgress implements AutoCloseable {
  private static final Duration DELAY = Duration.ofSeconds(1);
  private static final int REDRAW_MILLIS = 200;

  private final PrintWriter terminal;
  private final int columns;
  private final Duration delay;
  private final long startNanos = System.nanoTime();
  private @Nullable ProgressBar bar;
  private boolean shown;

  /** With no columns, it shows nothing. */
  TerminalProgress(PrintWriter terminal, int columns, Duration delay) {
    this.terminal = terminal;
    this.columns = columns;
    this.delay = delay;
  }

  public static TerminalProgress on(PrintWriter err, boolean quiet) {
    return new TerminalProgress(err, quiet ? 0 : Logging.terminalColumns(), DELAY);
  }

  /** Shows that {@code done} of {@code total} things, named by {@code what}, are done. */
  public synchronized void show(long done, long total, String what) {
    Duration spent = Duration.ofNanos(System.nanoTime() - startNanos);
    if (columns == 0 || total <= 0 || spent.compareTo(delay) < 0) {
      return;
    }
    if (bar == null) {
      bar =
          ProgressBar.builder()
              .setStyle(ProgressBarStyle.ASCII)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, columns - 1))
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .startsFrom(0, spent)
              .setEtaFunction(TerminalProgress::timeLeft)
              .build();
      Runtime.getRuntime().addShutdownHook(new Thread(this::erase, "erase-progress"));
    }
    bar.maxHint(total).stepTo(Math.max(0, Math.min(done, total))).setExtraMessage(what);
    if (!shown) {
      shown = true;
      bar.refresh();
    }
  }

  /** Makes way for other output, until the next {@link #show}. */
  public synchronized void erase() {
    draw("");
    shown = false;
  }

  @Override
  public void close() {
    ProgressBar open;
    synchronized (this) {
      erase();
      open = bar;
    }
    if (open != null) {
      open.close(); // It waits for the thread that draws, which needs the lock.
    }
  }

  /** With wrapping off, since the terminal may have been made narrower. */
  private synchronized void draw(String line) {
    if (shown) {
      terminal.print("\r\033[K" + (line.isEmpty() ? "" : "\033[?7l" + line + "\033[?7h\r"));
      terminal.flush();
    }
  }

  /** The library's own estimate would leave out the time before the bar appeared. */
  private static Optional<Duration> timeLeft(ProgressState state) {
    long done = state.getCurrent();
    return done == 0
        ? Optional.empty()
        : Optional.of(state.getTotalElapsed().dividedBy(done).multipliedBy(state.getMax() - done));
  }
}
