package org.rollcall.worker;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.jspecify.annotations.Nullable;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.state.FieldState;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionHost;

/**
 * Under the ideal radio every JVM resolves the step on its own copy of the field. A step that is
 * played again has a new ticket and the same outcome, so no sensor falls silent on that account.
 */
final class IdealStepRunner implements StepRunner {
  private final IdealRadio radio;
  private final WorkerRoster workerRoster;
  private final ActorRef<StepCoordinator.Message> coordinator;
  private final ActorRef<RegionHost.Message> host;
  private final ActorSystem<?> system;
  private final Set<Integer> awaited = new HashSet<>();
  private @Nullable FieldStep step;
  private @Nullable StepOutcome outcome;
  private List<byte[]> replies = List.of();
  private int ticket;

  IdealStepRunner(
      ActorContext<StepCoordinator.Message> context, FieldState state, WorkerRoster workerRoster) {
    this.radio = new IdealRadio(state);
    this.workerRoster = workerRoster;
    this.coordinator = context.getSelf();
    this.system = context.getSystem();
    this.host =
        RegionHost.spawn(
            context,
            RegionAssignment.STATION,
            state,
            List.of(),
            played -> coordinator.tell(new StepCoordinator.Done(played)));
  }

  @Override
  public void play(FieldStep next) {
    step = next;
    outcome = null;
    goOn();
  }

  /** Tells the workers first, so that they resolve the step while this JVM does. */
  @Override
  public void goOn() {
    FieldStep current = Objects.requireNonNull(step);
    RegionAssignment assignment = workerRoster.assignment();
    ticket++;
    awaited.clear();
    awaited.addAll(assignment.hosts().keySet());
    for (int worker : assignment.workers()) {
      var take =
          current
              .write()
              .setTicket(ticket)
              .setAssignment(assignment.write(ActorRefResolver.get(system)));
      assignment.send(
          RegionAssignment.STATION, worker, WorkerProto.Letter.newBuilder().setTake(take));
    }
    if (outcome == null) {
      outcome = current.takeOn(radio);
    }
    host.tell(new RegionHost.Play(ticket, outcome, assignment));
  }

  @Override
  public Optional<Emulation.Result> take(StepCoordinator.Report report) {
    if (!(report instanceof StepCoordinator.Done done) || done.played().ticket() != ticket) {
      return Optional.empty();
    }
    RegionHost.Played played = done.played();
    awaited.remove(played.member());
    workerRoster.countActors(played.member(), played.actors());
    workerRoster.countTraffic(played.sent());
    if (played.member() == RegionAssignment.STATION) {
      replies = played.replies();
    }
    return awaited.isEmpty()
        ? Optional.of(new Emulation.Result(Objects.requireNonNull(outcome), replies))
        : Optional.empty();
  }

  @Override
  public void take(WorkerProto.Letter letter) {
    if (letter.hasBatch()) {
      host.tell(new RegionHost.Batch(letter.getBatch()));
    } else {
      WorkerProto.Done in = letter.getDone();
      coordinator.tell(
          new StepCoordinator.Done(
              new RegionHost.Played(
                  in.getTicket(),
                  in.getMember(),
                  in.getActors(),
                  ClusterTraffic.read(in.getSent()),
                  List.of())));
    }
  }

  @Override
  public boolean survivesLoss() {
    return true;
  }
}
