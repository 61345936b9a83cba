package org.rollcall.monitor;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Version;

/**
 * The result of monitoring a field, in the shape of its JSON. Each death is one of noticed, missed,
 * pending and already silent.
 *
 * @param firmware null under the ideal radio, which runs none
 * @param algorithm null for a firmware that is not Rollcall's own
 * @param batteryJoules null for no limit
 * @param overrunChecks those that were left out, because the one before was still going on
 * @param warnings what a reader should know before trusting the figures, a sentence each
 * @param pending deaths so late that the run ended before their alarms were due
 * @param alreadySilent deaths of sensors that had been reported when they were cut off
 * @param expectedDetectionSeconds the mean delay that the interval and the patience lead one to
 *     expect, or null if the station was blind or its firmware is not Rollcall's own
 * @param radioOnSeconds the mean for one connected sensor in one interval in which the field was as
 *     before. Null if there was none, if the station was blind, and under the ideal radio.
 * @param firstBattery among the sensors with a path to the station. Null if none ran out and none
 *     can be projected.
 * @param firstCutOffBattery the same, among the live sensors with no such path
 * @param tenthSilent null if it neither happened nor can be told from the batteries
 * @param lives by roster number, less one
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
@JsonPropertyOrder({"format", "release"})
public record MonitorReport(
    int format,
    @Nullable String firmware,
    @Nullable String algorithm,
    long seed,
    int sensors,
    String radio,
    double everySeconds,
    double seconds,
    @Nullable Double batteryJoules,
    long checks,
    long emulatedChecks,
    long unsettledChecks,
    long overrunChecks,
    @Nullable Took quietCheck,
    @Nullable Took alarmCheck,
    List<String> warnings,
    int deadAtStart,
    int deaths,
    int noticed,
    int missed,
    int pending,
    int alreadySilent,
    int revivals,
    int alarms,
    int cutOffAlarms,
    int falseAlarms,
    Delays detectionSeconds,
    @Nullable Double expectedDetectionSeconds,
    @Nullable Double radioOnSeconds,
    double joules,
    JoulesByUse joulesBy,
    String busiestSensor,
    double busiestSensorJoules,
    @Nullable Battery firstBattery,
    @Nullable Battery firstCutOffBattery,
    @Nullable Moment tenthSilent,
    @JsonIgnore List<Life> lives,
    @JsonIgnore List<Census> timeline) {

  public static final int FORMAT = 1;

  /** The release that writes the JSON. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public String release() {
    return Version.current();
  }

  /** Whether most checks gave no confirmed list, so that no delay can be promised. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public boolean blind() {
    return blind(unsettledChecks, emulatedChecks);
  }

  static boolean blind(long unsettledChecks, long emulatedChecks) {
    return 2 * unsettledChecks > emulatedChecks;
  }

  /** The means of some emulated checks. */
  public record Took(double rounds, double seconds) {}

  /** From a death to its alarm. All are null if no death was noticed, or the station was blind. */
  @JsonInclude(JsonInclude.Include.ALWAYS)
  public record Delays(@Nullable Double mean, @Nullable Double p95, @Nullable Double max) {
    static final Delays NONE = new Delays(null, null, null);
  }

  /** Energy by the state of the radio, and what the motes drew for their real job. */
  public record JoulesByUse(
      double sending, double receiving, double listening, double sleeping, double load) {

    public double total() {
      return sending + receiving + listening + sleeping + load;
    }

    JoulesByUse plus(JoulesByUse other) {
      return new JoulesByUse(
          sending + other.sending,
          receiving + other.receiving,
          listening + other.listening,
          sleeping + other.sleeping,
          load + other.load);
    }
  }

  /** When a sensor's battery ran out, or how long one is projected to last there. */
  public record Battery(String sensor, double seconds, boolean projected) {}

  /** A time since the start, which lies after the end if it is projected. */
  public record Moment(double seconds, boolean projected) {}

  /**
   * One sensor over the whole run. A figure that it does not have is not finite.
   *
   * @param cutOff whether it is alive at the end, with no path to the station
   * @param watts the drain that it is taken to keep
   * @param lifeSeconds how long its battery lasts, from when that was put in. Infinite on the
   *     mains.
   * @param leftJoules what its battery holds at the end
   * @param clockPpm how fast its clock runs
   */
  public record Life(
      String id,
      boolean alive,
      boolean cutOff,
      boolean reported,
      int deaths,
      JoulesByUse joulesBy,
      double watts,
      double lifeSeconds,
      double leftJoules,
      double clockPpm) {

    public boolean connected() {
      return alive && !cutOff;
    }

    public boolean hasBattery() {
      return lifeSeconds != Double.POSITIVE_INFINITY;
    }
  }

  /** How many sensors were alive at a time, and for how many no alarm stood. */
  public record Census(double seconds, int alive, int unreported) {}
}
