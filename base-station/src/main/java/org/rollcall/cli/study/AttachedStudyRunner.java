package org.rollcall.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.rollcall.error.FailureException;
import org.rollcall.live.client.StationClient;
import org.rollcall.live.server.AttachedStudies;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.study.runner.StudyBundle;
import org.rollcall.study.runner.StudyRunner;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;

/** A study's runs on the workers of a live cluster, ordered through its station's API. */
final class AttachedStudyRunner implements StudyRunner {
  /** As Base64, this fits the API's limit on a body. */
  private static final int PART_BYTES = 512 * 1024;

  /** Lets rows gather, so that the station is not asked once for each. */
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final StationClient client;
  private final String study = UUID.randomUUID().toString();

  AttachedStudyRunner(StationClient client, Sweep sweep, int sensors) {
    this.client = client;
    byte[] bundle = StudyBundle.pack(sweep, sensors);
    for (int start = 0; start < bundle.length; start += PART_BYTES) {
      int end = Math.min(bundle.length, start + PART_BYTES);
      ObjectNode body = body().put("part", Arrays.copyOfRange(bundle, start, end));
      client.post(
          "api/studies",
          end < bundle.length ? body : body.put("runs", sweep.runs()),
          AttachedStudies.Rows.class);
    }
  }

  @Override
  public List<RunRow> rowsFrom(int run) {
    LockSupport.parkNanos(PAUSE_NANOS);
    return client
        .post("api/studies/rows", body().put("from", run), AttachedStudies.Rows.class)
        .rows();
  }

  @Override
  public void close() {
    try {
      client.post("api/studies/rows", body(), AttachedStudies.Rows.class);
    } catch (FailureException gone) {
      // A station that cannot be told drops the study by itself.
    }
  }

  private ObjectNode body() {
    return JsonOutput.MAPPER.createObjectNode().put("study", study);
  }
}
