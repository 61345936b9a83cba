package org.rollcall.worker;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.protocol.Query;

/**
 * The queries that changed flags in the current diagnosis, for the sensors of a region that moves.
 */
final class FlagHistory {
  private final List<byte[]> queries = new ArrayList<>();
  private int diagnosis;

  void note(byte[] frame) {
    Query query = Query.decode(frame);
    if (query.diagnosis() != diagnosis) {
      diagnosis = query.diagnosis();
      queries.clear();
    }
    if (query.flags().changesFlags() && query.flags().step() == queries.size() + 1) {
      queries.add(frame);
    }
  }

  List<byte[]> queries() {
    return List.copyOf(queries);
  }
}
