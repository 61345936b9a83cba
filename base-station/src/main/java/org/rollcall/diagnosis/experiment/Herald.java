package org.rollcall.diagnosis.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.diagnosis.station.RoundAccount;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.Cost;
import org.rollcall.state.FieldState;
import org.rollcall.state.Incident;
import org.rollcall.state.hardware.Air;
import org.rollcall.worker.Emulation;

/** Tells a run's listeners what the station and the field do. */
final class Herald {
  private final Deployment deployment;
  private final Emulation emulation;
  private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();

  Herald(Deployment deployment, Emulation emulation) {
    this.deployment = deployment;
    this.emulation = emulation;
    emulation.watch(outcome -> outcome.incidents().forEach(this::announce));
  }

  void add(Consumer<Event> listener) {
    listeners.add(listener);
  }

  void publish(Event event) {
    listeners.forEach(listener -> listener.accept(event));
  }

  void announce(RoundAccount round) {
    Cost spent = Experiment.await(emulation.inspect(FieldState::cost));
    publish(Event.Asked.of(round, deployment.roster(), spent));
  }

  private void announce(Incident incident) {
    String change = incident.kind().name().toLowerCase(Locale.ROOT);
    List<String> ids = deployment.ids(Arrays.stream(incident.nodes()));
    publish(new Event.Changed(change, incident.micros() / Air.MICROS_PER_SECOND, ids));
  }
}
