package org.rollcall.live.server;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.BaseStation.Control;

/** Lets the station's rounds go at a speed that an eye can follow. It changes no result. */
final class RoundPacer implements AutoCloseable {
  private final Consumer<Control> station;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private @Nullable Future<?> ticking;
  private double paceSeconds;
  private boolean paused;

  RoundPacer(Consumer<Control> station) {
    this.station = station;
  }

  /** A pace of 0 is full speed. */
  synchronized void set(double newPaceSeconds, boolean nowPaused) {
    paceSeconds = newPaceSeconds;
    paused = nowPaused;
    if (ticking != null) {
      ticking.cancel(false);
    }
    station.accept(paused || paceSeconds > 0 ? Control.PAUSE : Control.RESUME);
    if (!paused && paceSeconds > 0) {
      long nanos = Math.max(1_000_000, Math.round(paceSeconds * 1e9));
      ticking = clock.scheduleWithFixedDelay(this::tick, 0, nanos, TimeUnit.NANOSECONDS);
    }
  }

  /** Lets one more round go, and then pauses. */
  synchronized void step() {
    if (!paused) {
      set(paceSeconds, true);
    }
    station.accept(Control.STEP);
  }

  synchronized boolean paused() {
    return paused;
  }

  synchronized double paceSeconds() {
    return paceSeconds;
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  /** Pausing first keeps steps from piling up behind a round that is slower than the pace. */
  private synchronized void tick() {
    if (!paused && paceSeconds > 0) {
      station.accept(Control.PAUSE);
      station.accept(Control.STEP);
    }
  }
}
