package org.rollcall.worker.region;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.protocol.Query;

/**
 * The queries that changed flags in the current diagnosis, for the sensors of a region that moves.
 */
public final class FlagHistory {
  private final List<byte[]> queries = new ArrayList<>();
  private int diagnosis;

  public void note(byte[] frame) {
    Query query = Query.decode(frame);
    if (query.diagnosis() != diagnosis) {
      diagnosis = query.diagnosis();
      queries.clear();
    }
    if (query.flags().comesAfter(queries.size())) {
      queries.add(frame);
    }
  }

  public List<byte[]> queries() {
    return List.copyOf(queries);
  }
}
