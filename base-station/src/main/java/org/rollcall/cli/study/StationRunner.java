package org.rollcall.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.rollcall.error.FailureException;
import org.rollcall.live.client.Client;
import org.rollcall.live.server.Studies;
import org.rollcall.output.report.Json;
import org.rollcall.study.spread.Parcel;
import org.rollcall.study.spread.Runner;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;

/** A study's runs on the workers of a live cluster, ordered through its station's API. */
final class StationRunner implements Runner {
  /** As Base64, this fits the API's limit on a body. */
  private static final int PART_BYTES = 512 * 1024;

  /** Lets rows gather, so that the station is not asked once for each. */
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Client client;
  private final String study = UUID.randomUUID().toString();

  StationRunner(Client client, Sweep sweep, int sensors) {
    this.client = client;
    byte[] parcel = Parcel.pack(sweep, sensors);
    for (int start = 0; start < parcel.length; start += PART_BYTES) {
      int end = Math.min(parcel.length, start + PART_BYTES);
      ObjectNode body = body().put("part", Arrays.copyOfRange(parcel, start, end));
      client.post(
          "api/studies",
          end < parcel.length ? body : body.put("runs", sweep.runs()),
          Studies.Rows.class);
    }
  }

  @Override
  public List<RunRow> rowsFrom(int run) {
    LockSupport.parkNanos(PAUSE_NANOS);
    return client.post("api/studies/rows", body().put("from", run), Studies.Rows.class).rows();
  }

  @Override
  public void close() {
    try {
      client.post("api/studies/rows", body(), Studies.Rows.class);
    } catch (FailureException gone) {
      // A station that cannot be told drops the study by itself.
    }
  }

  private ObjectNode body() {
    return Json.MAPPER.createObjectNode().put("study", study);
  }
}
