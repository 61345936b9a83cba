package org.rollcall.diagnosis.experiment;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.diagnosis.station.RoundRecord;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.FieldChange;
import org.rollcall.state.FieldState;
import org.rollcall.state.RadioCost;
import org.rollcall.worker.Emulation;

/** Tells a run's listeners what the station and the field do. */
final class EventPublisher {
  private final Deployment deployment;
  private final Emulation emulation;
  private final List<Consumer<RunEvent>> listeners = new CopyOnWriteArrayList<>();

  EventPublisher(Deployment deployment, Emulation emulation) {
    this.deployment = deployment;
    this.emulation = emulation;
    emulation.watch(outcome -> outcome.incidents().forEach(this::announce));
  }

  void add(Consumer<RunEvent> listener) {
    listeners.add(listener);
  }

  void publish(RunEvent event) {
    listeners.forEach(listener -> listener.accept(event));
  }

  void announce(RoundRecord round) {
    RadioCost spent = DiagnosisRunner.await(emulation.inspect(FieldState::cost));
    publish(RunEvent.Asked.of(round, deployment.roster(), spent));
  }

  private void announce(FieldChange incident) {
    List<String> ids = deployment.idsWithGateways(incident.nodes());
    publish(RunEvent.Changed.of(incident, incident.micros(), ids));
  }
}
