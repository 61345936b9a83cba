package org.rollcall.live.server;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.field.Links;
import org.rollcall.field.Positions;
import org.rollcall.input.roster.Roster;
import org.rollcall.radio.Outcome;
import org.rollcall.radio.Tree;
import org.rollcall.state.FieldState;
import org.rollcall.state.Lives;

/**
 * Follows the field for those who look at it. The run only leaves references here; whoever asks for
 * a picture does the work.
 */
public final class Scene {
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
      Lives lives,
      int[] hops,
      @Nullable Tree tree,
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

  private record Reach(Lives lives, Links links, int[] hops) {}

  private final Experiment experiment;
  private final BitSet found = new BitSet();
  private BitSet tested = new BitSet();
  private Outcome outcome;
  private @Nullable Tree newestTree;
  private @Nullable Tree shownTree;
  private int version = 1;
  private int moves = 1;
  private volatile @Nullable Reach reach;

  Scene(Experiment experiment) {
    this.experiment = experiment;
    outcome = Experiment.await(experiment.emulation().apply(List.of())).outcome();
    experiment.emulation().watch(this::onStep);
    experiment.listen(this::onEvent);
  }

  public Picture picture() {
    return picture(reach());
  }

  /** Reads the field's state between two of its moves. */
  public <T> T read(Function<FieldState, T> reader) {
    return Experiment.await(experiment.emulation().inspect(reader));
  }

  synchronized Lives lives() {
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
    Lives lives = lives();
    Reach known = reach;
    if (known == null || !known.lives().equals(lives) || !known.links().equals(links)) {
      known = new Reach(lives, links, links.hops(lives::alive));
      reach = known;
    }
    return known;
  }

  private synchronized void onStep(Outcome step) {
    moves += step.positions().equals(outcome.positions()) ? 0 : 1;
    newestTree = step.tree() == null ? newestTree : step.tree();
    outcome = step;
    version++;
  }

  private synchronized void onEvent(Event event) {
    Roster roster = experiment.plan().deployment().roster();
    if (event instanceof Event.Asked round) {
      shownTree = newestTree;
      tested = (BitSet) round.testedNumbers().clone();
      round.found().forEach(id -> found.set(roster.number(id).orElseThrow()));
      round.cleared().forEach(id -> found.clear(roster.number(id).orElseThrow()));
    } else if (event instanceof Event.Started) {
      found.clear();
      tested = new BitSet();
    } else if (event instanceof Event.Finished) {
      tested = new BitSet();
    }
    version++;
  }
}
