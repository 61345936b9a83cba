package org.rollcall.cli.console;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.FieldState;
import org.rollcall.wording.Figures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a run as it goes, above a bar of how many of the silent have been found. */
public final class Narrator implements Consumer<Event> {
  private static final Logger LOG = LoggerFactory.getLogger(Narrator.class);

  private final Progress progress;
  private int sensors;
  private int found;

  public Narrator(Progress progress) {
    this.progress = progress;
  }

  /** Says what field is about to be run. */
  public static void introduce(Deployment deployment) {
    deployment.notes().forEach(note -> LOG.info("{}", Figures.printable(note)));
    Field field = deployment.field();
    DiskRadio radio = field.radio();
    LOG.info(
        "Field of {}, {}, mean degree {}",
        Figures.count(field.sensors(), "sensor"),
        radio == null
            ? "measured links"
            : "range "
                + Figures.brief(radio.rangeMetres())
                + " m, station at "
                + Figures.point(field.positions().at(Field.STATION)),
        Figures.brief((double) field.links().neighbour().length / field.links().nodes()));
    List<String> unreachable = deployment.ids(Arrays.stream(field.links().unreachable()));
    if (!unreachable.isEmpty()) {
      LOG.warn(
          "Out of the station's reach even when all are alive, and so silent: {}",
          Figures.ids(unreachable, Figures.IDS_IN_A_LINE));
    }
  }

  /** A fault set for after the end never strikes, which its author would want to know. */
  public static void conclude(Experiment experiment) {
    int unused = Experiment.await(experiment.emulation().inspect(FieldState::pendingFaults));
    if (unused > 0) {
      LOG.warn("The diagnosis ended before {} fell due", Figures.count(unused, "timed fault"));
    }
  }

  @Override
  public synchronized void accept(Event event) {
    progress.erase();
    if (LOG.isInfoEnabled()) {
      LOG.info("{}", event.line());
    }
    if (event instanceof Event.Started started) {
      sensors = started.sensors();
      found = 0;
    } else if (event instanceof Event.Asked round) {
      found += round.found().size() - round.cleared().size();
      progress.show(found, sensors - round.answered(), "silent sensors found");
    }
  }
}
