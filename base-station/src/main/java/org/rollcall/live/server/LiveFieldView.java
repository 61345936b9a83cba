package org.rollcall.live.server;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.field.Links;
import org.rollcall.field.Positions;
import org.rollcall.input.roster.Roster;
import org.rollcall.radio.RoundTree;
import org.rollcall.radio.StepOutcome;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;

/**
 * Follows the field for those who look at it. The run only leaves references here; whoever asks for
 * a picture does the work.
 */
public final class LiveFieldView {
  /**
   * The field at one moment. It never changes.
   *
   * @param version differs between two pictures that differ
   * @param moves the same for the positions alone
   * @param hops by node, from the station over live sensors, or -1 where there is no way
   * @param tree of the last round that the station has given an account of
   * @param tested by roster number
   * @param found by roster number
   */
  public record Picture(
      int version,
      int moves,
      Positions positions,
      NodeLiveness lives,
      int[] hops,
      @Nullable RoundTree tree,
      BitSet tested,
      BitSet found) {
    /** Whether a node is alive but has no way to the station. */
    public boolean cutOff(int node) {
      return lives.alive(node) && hops[node] < 0;
    }

    /** Whom a node answered in the last round, or -1 if it did not hear the query. */
    public int parent(int node) {
      return tree == null ? -1 : tree.parentOf(node);
    }
  }

  private record Reach(NodeLiveness lives, Links links, int[] hops) {}

  private final DiagnosisRunner diagnosisRunner;
  private final BitSet found = new BitSet();
  private BitSet tested = new BitSet();
  private StepOutcome outcome;
  private @Nullable RoundTree newestTree;
  private @Nullable RoundTree shownTree;
  private int version = 1;
  private int moves = 1;
  private volatile @Nullable Reach reach;

  LiveFieldView(DiagnosisRunner diagnosisRunner) {
    this.diagnosisRunner = diagnosisRunner;
    outcome = DiagnosisRunner.await(diagnosisRunner.emulation().apply(List.of())).outcome();
    diagnosisRunner.emulation().watch(this::onStep);
    diagnosisRunner.listen(this::onEvent);
  }

  public Picture picture() {
    return picture(reach());
  }

  /** Reads the field's state between two of its moves. */
  public <T> T read(Function<FieldState, T> reader) {
    return DiagnosisRunner.await(diagnosisRunner.emulation().inspect(reader));
  }

  synchronized NodeLiveness lives() {
    return outcome.after();
  }

  private synchronized Picture picture(Reach searched) {
    // Should someone have died during the search, the next picture must not pass for this one.
    int shown = searched.lives().equals(outcome.after()) ? version : -version;
    return new Picture(
        shown,
        moves,
        outcome.positions(),
        searched.lives(),
        searched.hops(),
        shownTree,
        tested,
        (BitSet) found.clone());
  }

  /** Searches the graph outside the lock, and only when it has changed. */
  private Reach reach() {
    Links links = read(FieldState::links);
    NodeLiveness lives = lives();
    Reach known = reach;
    if (known == null || !known.lives().equals(lives) || !known.links().equals(links)) {
      known = new Reach(lives, links, links.hops(lives::alive));
      reach = known;
    }
    return known;
  }

  private synchronized void onStep(StepOutcome step) {
    moves += step.positions().equals(outcome.positions()) ? 0 : 1;
    newestTree = step.tree() == null ? newestTree : step.tree();
    outcome = step;
    version++;
  }

  private synchronized void onEvent(RunEvent event) {
    Roster roster = diagnosisRunner.prepared().deployment().roster();
    if (event instanceof RunEvent.Asked round) {
      shownTree = newestTree;
      tested = (BitSet) round.testedNumbers().clone();
      round.found().forEach(id -> found.set(roster.number(id).orElseThrow()));
      round.cleared().forEach(id -> found.clear(roster.number(id).orElseThrow()));
    } else if (event instanceof RunEvent.Started) {
      found.clear();
      tested = new BitSet();
    } else if (event instanceof RunEvent.Finished) {
      tested = new BitSet();
    }
    version++;
  }
}
