package org.rollcall.run;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Version;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.worker.ClusterMember;
import org.rollcall.worker.region.ClusterTraffic;

/**
 * The result of a firmware's run, in the shape of its JSON. Only {@code run} may differ between two
 * programs that behave alike.
 *
 * @param rangeMetres null where the links were measured
 * @param dead the sensors that are dead at the end
 * @param warnings what a reader should know before trusting the figures, a sentence each
 */
@JsonPropertyOrder({"format", "release"})
public record FirmwareReport(
    int format,
    long seed,
    int sensors,
    @Nullable Double rangeMetres,
    List<String> dead,
    List<String> warnings,
    DiagnosisReport.Radio radio,
    SortedMap<String, Metric> metrics,
    Run run) {
  /** The release that writes the JSON. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public String release() {
    return Version.current();
  }

  /** The last values of the nodes that recorded a metric, the station included. */
  public record Metric(long count, double mean, double min, double max) {}

  /**
   * Which program ran, and what depends on the machine and the cluster.
   *
   * @param events those that the nodes handled within {@code runSeconds}, so without the first boot
   */
  public record Run(
      String firmware,
      int workers,
      double setupSeconds,
      double runSeconds,
      long events,
      ClusterTraffic betweenJvms,
      List<ClusterMember> members) {}
}
