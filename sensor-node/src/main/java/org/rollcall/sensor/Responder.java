package org.rollcall.sensor;

import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Standing;
import org.rollcall.protocol.held.HeldReply;

/** What a sensor keeps between rounds, under any radio, and how it answers a query from that. */
public final class Responder {
  private final int number;
  private int diagnosis;
  private int flagStep;
  private Standing standing = Standing.ACTIVE;

  public Responder(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** Follows the query's flag change, and gives a reply that holds this sensor's own answer. */
  public HeldReply answer(Query query) {
    follow(query);
    var reply = HeldReply.empty(query);
    if (query.activeOnly() && flagStep != query.flags().step()) {
      // Having missed a change, it could only guess. To the search it is silent, and says why.
      reply.addAbstention();
    } else {
      boolean excluded = query.activeOnly() && standing == Standing.REMOVED;
      reply.addSensor(number, excluded ? -1 : query.selection().placeOf(query.sensors(), number));
    }
    return reply;
  }

  /** Brings the flags up to a query. Hearing the same one again changes nothing. */
  public void follow(Query query) {
    if (query.diagnosis() != diagnosis) {
      diagnosis = query.diagnosis();
      flagStep = 0;
      standing = Standing.ACTIVE;
    }
    FlagChange change = query.flags();
    if (change.comesAfter(flagStep)) {
      flagStep++;
      if (change.nextPass()) {
        standing = standing.afterPass();
      }
      if (query.deferred().contains(query.sensors(), number)) {
        standing = standing.deferred();
      }
    }
  }
}
