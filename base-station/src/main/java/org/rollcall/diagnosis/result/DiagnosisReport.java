package org.rollcall.diagnosis.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Version;
import org.rollcall.diagnosis.station.StationResult;
import org.rollcall.worker.ClusterMember;
import org.rollcall.worker.region.ClusterTraffic;

/**
 * The result of a diagnosis, in the shape of its JSON. Only {@code run} may differ between two runs
 * of one scenario.
 *
 * @param rangeMetres null where the links were measured
 * @param reason why the status is unsettled, or null
 * @param finishedBy whether the algorithm or the station's repair finished the list
 * @param warnings what a reader should know before trusting the list, a sentence each
 * @param deadGateways as the station knows by its wires; null in a field without gateways
 * @param evidence the least that any newly accused sensor has missed; null if there is none
 * @param names what people call the sensors that are listed, by ID; null where the files give no
 *     names
 * @param causes why the referee holds each sensor dead or cut off
 */
@JsonPropertyOrder({"format", "release"})
public record DiagnosisReport(
    int format,
    String algorithm,
    long seed,
    int sensors,
    @Nullable Double rangeMetres,
    String status,
    @Nullable String reason,
    String finishedBy,
    List<String> warnings,
    List<String> silent,
    List<String> likelyDead,
    List<String> shadowed,
    @Nullable List<String> deadGateways,
    @Nullable Map<String, String> names,
    StationResult.@Nullable Evidence evidence,
    RoundCounts rounds,
    Radio radio,
    Truth truth,
    List<SilenceCause> causes,
    Run run) {
  public static final int FORMAT = 1;
  public static final String CONFIRMED = "confirmed";
  public static final String UNSETTLED = "unsettled";
  public static final String BY_ALGORITHM = "algorithm";
  public static final String BY_REPAIR = "repair";

  /** An earlier release's JSON has no causes. */
  public DiagnosisReport {
    causes = Objects.requireNonNullElse(causes, List.of());
  }

  /** The release that writes the JSON. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public String release() {
    return Version.current();
  }

  public boolean confirmed() {
    return status.equals(CONFIRMED);
  }

  /** Whether the referee found no one missed and no one falsely accused. */
  public boolean exact() {
    return truth.missed().isEmpty() && truth.falselyAccused().isEmpty();
  }

  /** Each silent sensor's ID with the word that a technician is given, the likely dead first. */
  public Stream<Map.Entry<String, String>> labelled() {
    return Stream.concat(labelled(likelyDead, "likely dead"), labelled(shadowed, "shadowed"));
  }

  private Stream<Map.Entry<String, String>> labelled(List<String> ids, String label) {
    return ids.stream().map(id -> Map.entry(id, confirmed() ? label : "suspect"));
  }

  /** The algorithm's own tests are {@code search}; repeats, checks and repairs are overhead. */
  public record RoundCounts(int estimate, int search, int overhead, int total) {}

  /**
   * What the diagnosis cost. Frames, bytes and collisions count the station's too. Energy counts
   * the sensors alone, since the station is on mains.
   *
   * @param collisions how often a frame was lost at a radio because another signal overlapped it
   */
  public record Radio(
      String model,
      long frames,
      long bytes,
      double seconds,
      double joules,
      double busiestSensorJoules,
      int maxDepth,
      long collisions,
      JoulesBy joulesBy,
      String busiestSensor) {}

  /** The sensors' energy by the state of their radios. */
  public record JoulesBy(double sending, double receiving, double listening, double sleeping) {}

  /** The referee's view at the end. */
  public record Truth(
      List<String> dead, List<String> cutOff, List<String> missed, List<String> falselyAccused) {}

  /** What depends on the machine and the cluster. */
  public record Run(
      int workers,
      double setupSeconds,
      double diagnoseSeconds,
      ClusterTraffic betweenJvms,
      List<ClusterMember> members) {}
}
