package org.rollcall.live.server;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.rollcall.run.FirmwareReport;
import org.rollcall.state.RadioCost;
import org.rollcall.worker.ClusterMember;

/**
 * A live cluster at one moment, in the shape of its JSON.
 *
 * @param started when the station became ready, in ISO 8601
 * @param dead how many sensors are dead in truth
 * @param algorithm the one that runs unless another is asked for
 * @param studies those of {@code compare --attach} that are running
 * @param diagnosis the one that is running, or else the last
 * @param firmware null unless one runs in place of diagnoses
 */
public record ClusterStatus(
    int format,
    String version,
    String started,
    int sensors,
    int dead,
    int regions,
    @Nullable Double rangeMetres,
    String algorithm,
    @Nullable Double watchSeconds,
    WatchState.@Nullable Status watch,
    List<AttachedStudies.Progress> studies,
    List<ClusterMember> members,
    @Nullable Diagnosis diagnosis,
    @Nullable Firmware firmware) {
  static final int FORMAT = 1;
  static final int MAX_ALARMS = 100;

  /** A station of an earlier release lists no studies. */
  public ClusterStatus {
    studies = Objects.requireNonNullElse(studies, List.of());
  }

  /**
   * How far a firmware has come.
   *
   * @param seconds the emulated time
   * @param pace the emulated seconds that are to pass in a real one
   */
  public record Firmware(
      String name, double seconds, double pace, SortedMap<String, FirmwareReport.Metric> metrics) {}

  /**
   * How far a diagnosis has come.
   *
   * @param state running, paused, confirmed, unsettled, cancelled or failed
   * @param found how many sensors are on the station's list
   * @param radio null before the first round
   */
  public record Diagnosis(
      int number,
      String algorithm,
      String state,
      int rounds,
      int found,
      double paceSeconds,
      @Nullable RadioCost radio) {}
}
