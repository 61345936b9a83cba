package org.rollcall.worker;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.radio.Outcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.worker.region.Assignment;
import org.rollcall.worker.region.Host;

/**
 * Under the ideal radio every JVM resolves the step on its own copy of the field. A step that is
 * played again has a new ticket and the same outcome, so no sensor falls silent on that account.
 */
final class IdealStage implements Stage {
  private final IdealRadio radio;
  private final Crew crew;
  private final Set<Integer> awaited = new HashSet<>();
  private @Nullable Step step;
  private @Nullable Outcome outcome;
  private List<byte[]> replies = List.of();
  private int ticket;

  IdealStage(IdealRadio radio, Crew crew) {
    this.radio = radio;
    this.crew = crew;
  }

  @Override
  public void play(Step next) {
    step = next;
    outcome = null;
    playAgain();
  }

  /** Tells the workers first, so that they resolve the step while this JVM does. */
  @Override
  public void playAgain() {
    Step current = Objects.requireNonNull(step);
    Assignment assignment = crew.assignment();
    ticket++;
    awaited.clear();
    awaited.addAll(assignment.hosts().keySet());
    awaited.forEach(member -> crew.tell(member, new Worker.Take(ticket, current, assignment)));
    if (outcome == null) {
      outcome = current.takeOn(radio);
    }
    assignment.host(Assignment.STATION).tell(new Host.Play(ticket, outcome, assignment));
  }

  @Override
  public Optional<Emulation.Result> take(Conductor.Report report) {
    if (!(report instanceof Conductor.Done done) || done.played().ticket() != ticket) {
      return Optional.empty();
    }
    Host.Played played = done.played();
    awaited.remove(played.member());
    crew.countActors(played.member(), played.actors());
    crew.countTraffic(played.sent());
    if (played.member() == Assignment.STATION) {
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
