package org.rollcall.live.server;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.error.FailureException;
import org.rollcall.firmware.Mote;
import org.rollcall.run.FirmwareRunner;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.worker.Emulation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets a live field's time pass at a chosen pace, and logs what its nodes write. */
public final class LiveFirmware implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveFirmware.class);

  /** A kill waits for the step under way, so steps are cut to about this much real time. */
  private static final long STEP_NANOS = 50_000_000;

  private final String name;
  private final double pace;
  private final FirmwareRunner runner;
  private volatile boolean closed;

  /** The pace is in emulated seconds a real second. The field falls behind one that is too high. */
  public LiveFirmware(PreparedScenario prepared, double pace) {
    this.name = prepared.scenario().value(Settings.FIRMWARE);
    this.pace = pace;
    this.runner = new FirmwareRunner(prepared, line -> LOG.info("{}", line));
  }

  /** To be called before the nodes boot. */
  public void follow(DiagnosisRunner running) {
    runner.follow(running);
  }

  void start(Emulation emulation) {
    var thread = new Thread(() -> run(emulation), "firmware-pace");
    thread.setDaemon(true);
    thread.start();
  }

  /** To be called on the field's thread. */
  ClusterStatus.Firmware status(FieldState state) {
    return new ClusterStatus.Firmware(
        name, state.nowMicros() / 1e6, pace, runner.metrics().summary());
  }

  @Override
  public void close() {
    closed = true;
  }

  private void run(Emulation emulation) {
    long pacedMicros = Math.max(1, Math.round(STEP_NANOS / 1e3 * pace));
    long micros = 1;
    long dueNanos = System.nanoTime();
    try {
      while (!closed) {
        long startNanos = System.nanoTime();
        DiagnosisRunner.await(emulation.apply(List.of(new FieldAction.Idle(micros))));
        long endNanos = System.nanoTime();
        // Time that was lost is not made up for, beyond one step.
        dueNanos = Math.max(dueNanos + Math.round(micros * 1e3 / pace), endNanos - STEP_NANOS);
        LockSupport.parkNanos(dueNanos - endNanos);
        boolean slow = endNanos - startNanos > STEP_NANOS;
        micros =
            Math.min(pacedMicros, slow ? Math.max(Mote.REACTION_MICROS, micros / 2) : micros * 2);
      }
    } catch (FailureException stopped) {
      LOG.debug("The field has stopped, which ends the session", stopped);
    }
  }
}
