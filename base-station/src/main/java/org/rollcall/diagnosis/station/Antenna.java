package org.rollcall.diagnosis.station;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The station's one way to the field. */
@FunctionalInterface
public interface Antenna {
  /** Floods a query, and gives the replies of the station's own children. */
  CompletableFuture<List<byte[]>> broadcast(byte[] query);
}
