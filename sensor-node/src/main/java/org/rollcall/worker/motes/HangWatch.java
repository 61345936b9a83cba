package org.rollcall.worker.motes;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.rollcall.cluster.ExitCaller;
import org.rollcall.radio.csma.ChannelRecord;

/**
 * Looks at a JVM's motes from a thread of its own, and ends the run if one is stuck in an event. It
 * counts looks and not time, so that a suspended JVM or a long collection accuses nobody.
 */
public final class HangWatch implements AutoCloseable {
  private static final Duration LOOK_EVERY = Duration.ofMillis(50);

  /** Long enough for the failure's line to be printed and the run's files to be closed. */
  private static final Duration LAST_WORDS = Duration.ofSeconds(3);

  private final List<MoteHost> hosts;
  private final Consumer<List<ChannelRecord>> stuck;
  private final Duration patience;
  private final Thread onExit = new Thread(this::blameExit, "firmware-exit");
  private volatile boolean closed;

  /** Tells {@code stuck} of the failure, and of what its batch had put out. */
  public HangWatch(List<MoteHost> hosts, Duration patience, Consumer<List<ChannelRecord>> stuck) {
    this.hosts = hosts;
    this.stuck = stuck;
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
      MoteHost.Busy suspect = null;
      for (long looks = 0; !closed; looks++) {
        pause(LOOK_EVERY);
        List<MoteHost.Busy> busy = busy();
        busy.forEach(one -> one.mote().whileBusy());
        if (suspect == null || !busy.contains(suspect)) {
          suspect = busy.isEmpty() ? null : busy.get(0);
          looks = 0;
        } else if (looks >= patience.dividedBy(LOOK_EVERY)) {
          String seconds = Double.toString(patience.toMillis() / 1000.0).replaceFirst("\\.0$", "");
          String cause = "it hung, and gave no answer for " + seconds + " s of real time";
          abandon(suspect, cause, true);
        }
      }
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // There is nothing left to watch.
    }
  }

  /** A firmware that ends the JVM must not pass for a run that went well. */
  private void blameExit() {
    for (MoteHost.Busy one : busy()) {
      if (ExitCaller.is(one.thread())) {
        abandon(one, "it called System.exit", false);
        pause(LAST_WORDS);
        Runtime.getRuntime().halt(1);
      }
    }
  }

  private void abandon(MoteHost.Busy one, String cause, boolean freeThread) {
    List<ChannelRecord> records =
        one.host().abandon(one, one.mote().explain(cause, one.thread()), freeThread);
    if (!records.isEmpty()) {
      stuck.accept(records);
    }
  }

  private List<MoteHost.Busy> busy() {
    return hosts.stream().flatMap(host -> host.busy().stream()).toList();
  }

  private static void pause(Duration time) {
    LockSupport.parkNanos(time.toNanos());
  }
}
