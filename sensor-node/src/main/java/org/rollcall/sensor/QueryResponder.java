package org.rollcall.sensor;

import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.SearchFlags;
import org.rollcall.protocol.buffer.ReplyBuffer;

/** What a sensor keeps between rounds, under any radio, and how it answers a query from that. */
public final class QueryResponder {
  private final int number;
  private int diagnosis;
  private int flagStep;
  private SearchFlags standing = SearchFlags.ACTIVE;

  public QueryResponder(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** Follows the query's flag change, and gives a reply that holds this sensor's own answer. */
  public ReplyBuffer answer(Query query) {
    follow(query);
    var reply = ReplyBuffer.empty(query);
    if (query.activeOnly() && flagStep != query.flags().step()) {
      // Having missed a change, it could only guess. To the search it is silent, and says why.
      reply.addAbstention();
    } else {
      boolean excluded = query.activeOnly() && standing == SearchFlags.REMOVED;
      reply.addSensor(number, excluded ? -1 : query.selection().placeOf(query.sensors(), number));
    }
    return reply;
  }

  /** Brings the flags up to a query. Hearing the same one again changes nothing. */
  public void follow(Query query) {
    if (query.diagnosis() != diagnosis) {
      diagnosis = query.diagnosis();
      flagStep = 0;
      standing = SearchFlags.ACTIVE;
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
