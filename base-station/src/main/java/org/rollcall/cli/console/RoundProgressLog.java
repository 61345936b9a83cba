package org.rollcall.cli.console;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.rollcall.worker.Emulation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says now and then how far a long round of the packet radio has come. */
public final class RoundProgressLog implements LongConsumer {
  private static final Duration EVERY = Duration.ofSeconds(5);

  private final LongSupplier nanos;
  private final Consumer<String> log;
  private long sinceNanos;

  RoundProgressLog(LongSupplier nanos, Consumer<String> log) {
    this.nanos = nanos;
    this.log = log;
    this.sinceNanos = nanos.getAsLong();
  }

  public static void follow(Emulation emulation, TerminalProgress progress) {
    Logger logger = LoggerFactory.getLogger(RoundProgressLog.class);
    var clock =
        new RoundProgressLog(
            System::nanoTime,
            line -> {
              progress.erase();
              logger.info("{}", line);
            });
    emulation.followTime(clock);
    emulation.watch(step -> clock.endStep());
  }

  @Override
  public synchronized void accept(long micros) {

    if (nanos.getAsLong() - sinceNanos >= EVERY.toNanos()) {
      sinceNanos = nanos.getAsLong();
      log.accept(String.format(Locale.ROOT, "at %.2f s of emulated time", micros / 1e6));
    }
  }

  synchronized void endStep() {
    sinceNanos = nanos.getAsLong();
  }
}
