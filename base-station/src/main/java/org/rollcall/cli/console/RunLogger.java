package org.rollcall.cli.console;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.FieldState;
import org.rollcall.text.HumanReadable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a run as it goes, above a bar of how many of the silent have been found. */
public final class RunLogger implements Consumer<RunEvent> {
  private static final Logger LOG = LoggerFactory.getLogger(RunLogger.class);

  private final TerminalProgress progress;
  private int sensors;
  private int found;

  public RunLogger(TerminalProgress progress) {
    this.progress = progress;
  }

  /** Says what field is about to be run. */
  public static void introduce(Deployment deployment) {
    deployment.notes().forEach(note -> LOG.info("{}", HumanReadable.printable(note)));
    Field field = deployment.field();
    Double range = field.rangeMetres();
    LOG.info(
        "Field of {}, {}, mean degree {}",
        HumanReadable.count(field.sensors(), "sensor"),
        range == null
            ? "measured links"
            : "range "
                + HumanReadable.rounded(range)
                + " m, station at "
                + HumanReadable.point(field.positions().at(Field.STATION)),
        HumanReadable.rounded(field.links().meanDegree()));
    if (field.gateways() > 0) {
      LOG.info(
          "Gateways: {}", HumanReadable.ids(deployment.wiredIds(), HumanReadable.IDS_IN_A_LINE));
    }
    List<String> unreachable = deployment.ids(Arrays.stream(field.links().unreachable()));
    if (!unreachable.isEmpty()) {
      LOG.warn(
          "Out of the station's reach even when all are alive, and so silent: {}",
          HumanReadable.ids(unreachable, HumanReadable.IDS_IN_A_LINE));
    }
  }

  /** A fault set for after the end never strikes, which its author would want to know. */
  public static void conclude(DiagnosisRunner diagnosisRunner, String what) {
    int unused =
        DiagnosisRunner.await(diagnosisRunner.emulation().inspect(FieldState::pendingFaults));
    if (unused > 0) {
      LOG.warn("The {} ended before {} fell due", what, HumanReadable.count(unused, "timed fault"));
    }
  }

  @Override
  public synchronized void accept(RunEvent event) {
    progress.erase();
    if (LOG.isInfoEnabled()) {
      LOG.info("{}", event.line());
    }
    if (event instanceof RunEvent.Started started) {
      sensors = started.sensors();
      found = 0;
    } else if (event instanceof RunEvent.Asked round) {
      found += round.found().size() - round.cleared().size();
      progress.show(found, sensors - round.answered(), "silent sensors found");
    }
  }
}
