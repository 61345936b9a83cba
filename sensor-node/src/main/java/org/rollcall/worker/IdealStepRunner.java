package org.rollcall.worker;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionHost;

/**
 * Under the ideal radio every JVM resolves the step on its own copy of the field. A step that is
 * played again has a new ticket and the same outcome, so no sensor falls silent on that account.
 */
final class IdealStepRunner implements StepRunner {
  private final IdealRadio radio;
  private final WorkerRoster workerRoster;
  private final Set<Integer> awaited = new HashSet<>();
  private @Nullable FieldStep step;
  private @Nullable StepOutcome outcome;
  private List<byte[]> replies = List.of();
  private int ticket;

  IdealStepRunner(IdealRadio radio, WorkerRoster workerRoster) {
    this.radio = radio;
    this.workerRoster = workerRoster;
  }

  @Override
  public void play(FieldStep next) {
    step = next;
    outcome = null;
    playAgain();
  }

  /** Tells the workers first, so that they resolve the step while this JVM does. */
  @Override
  public void playAgain() {
    FieldStep current = Objects.requireNonNull(step);
    RegionAssignment assignment = workerRoster.assignment();
    ticket++;
    awaited.clear();
    awaited.addAll(assignment.hosts().keySet());
    awaited.forEach(
        member -> workerRoster.tell(member, new FieldWorker.Take(ticket, current, assignment)));
    if (outcome == null) {
      outcome = current.takeOn(radio);
    }
    assignment
        .host(RegionAssignment.STATION)
        .tell(new RegionHost.Play(ticket, outcome, assignment));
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
  public Set<Integer> awaited() {
    return awaited;
  }

  @Override
  public boolean survivesLoss() {
    return true;
  }
}
