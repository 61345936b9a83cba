package org.rollcall.worker.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.pekko.actor.ActorCell;
import org.apache.pekko.actor.ActorRefWithCell;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.internal.adapter.ActorAdapter;
import org.apache.pekko.actor.typed.javadsl.Adapter;

/**
 * For each of many actors, the objects that a message to it passes through. Each of those leads to
 * the next, so a send meets their cache misses one after another. Read from a list beforehand, and
 * for several actors at once, the misses overlap. No result depends on this.
 */
public final class ActorFootprints {
  private static final Object[] NONE = {};

  private final Object[][] byActor;

  /** Java has no instruction to prefetch, and the JIT drops a read whose result goes nowhere. */
  @SuppressWarnings("UnusedVariable")
  private int readings;

  public ActorFootprints(int actors) {
    byActor = new Object[actors][];
    Arrays.fill(byActor, NONE);
  }

  /**
   * Must be called from within the actor. Pekko's public API does not lead to these objects.
   *
   * @param state what the actor itself goes on to read
   */
  public void note(int index, ActorRef<?> actor, List<?> state) {
    if (Adapter.toClassic(actor) instanceof ActorRefWithCell local
        && local.underlying() instanceof ActorCell cell
        && cell.actor() instanceof ActorAdapter<?> typed) {
      List<Object> objects = new ArrayList<>(state);
      Collections.addAll(
          objects, actor, local, cell, cell.mailbox(), cell.mailbox().messageQueue());
      Collections.addAll(objects, typed, typed.ctx(), typed.currentBehavior());
      byActor[index] = objects.toArray();
    }
  }

  public void forget(int index) {
    byActor[index] = NONE;
  }

  /** Draws the objects of the first so many of some actors into the cache. */
  public void prefetch(int[] indexes, int count) {
    int sum = 0;
    for (int at = 0; at < count; at++) {
      sum += byActor[indexes[at]].length;
    }
    for (int at = 0; at < count; at++) {
      for (Object object : byActor[indexes[at]]) {
        // The test of its class reads an object's first cache line. A cell has more than one.
        if (object instanceof ActorCell cell && (cell.mailbox() == null || cell.actor() == null)) {
          sum++;
        }
      }
    }
    readings = sum;
  }
}
