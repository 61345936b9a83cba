package org.rollcall.diagnosis.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.RoundRecord;
import org.rollcall.field.Area;
import org.rollcall.input.roster.Roster;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldChange;
import org.rollcall.state.RadioCost;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.text.HumanReadable;

/** Something that happens in a run, in the shape of its JSON. */
@JsonPropertyOrder("event")
public sealed interface RunEvent {
  int FORMAT = 1;

  /** The name of this kind of event. */
  @JsonProperty("event")
  String name();

  /** The event as a line of a log. */
  String line();

  private static String few(List<String> ids) {
    return HumanReadable.ids(ids, HumanReadable.IDS_IN_A_LINE);
  }

  private static String after(double seconds, List<String> sensors, String change) {
    return "After " + HumanReadable.time(seconds) + ": " + few(sensors) + " " + change;
  }

  /** A diagnosis begins. */
  record Started(int format, String algorithm, long seed, int sensors) implements RunEvent {
    @Override
    public String name() {
      return "started";
    }

    @Override
    public String line() {
      return "Diagnosing " + HumanReadable.count(sensors, "sensor") + " with " + algorithm;
    }
  }

  /**
   * The station has asked, and drawn its conclusions.
   *
   * @param limitSeconds the deadline that the round's flood stated, under the packet radio
   * @param radio what the diagnosis has spent so far
   * @param testedNumbers the sensors asked about, by roster number
   */
  record Asked(
      int round,
      String purpose,
      String why,
      String asked,
      int tested,
      String result,
      int answered,
      @Nullable Double limitSeconds,
      List<String> found,
      List<String> cleared,
      String remark,
      RadioCost radio,
      @JsonIgnore BitSet testedNumbers)
      implements RunEvent {
    public static Asked of(RoundRecord round, Roster roster, RadioCost radio) {
      return new Asked(
          round.number(),
          round.purpose().label(),
          round.reason().sentence(),
          round.asked(),
          round.tested().cardinality(),
          round.result(),
          round.answered(),
          round.limitSeconds(),
          roster.ids(round.found().stream()),
          roster.ids(round.cleared().stream()),
          round.remark(),
          radio,
          round.tested());
    }

    @Override
    public String name() {
      return "round";
    }

    @Override
    public String line() {
      return HumanReadable.printable(
          "round %s %s: %s -> %s".formatted(round, purpose, asked, result)
              + (found.isEmpty() ? "" : "; found " + few(found))
              + (cleared.isEmpty() ? "" : "; cleared " + few(cleared))
              + (remark.isEmpty() ? "" : " (" + remark + ")"));
    }
  }

  /**
   * The field has changed: sensors were killed, revived, drained or jammed. The station is not
   * told.
   *
   * @param area of a jam, which lasts {@code forSeconds}
   */
  record Changed(
      String change,
      double seconds,
      List<String> sensors,
      @Nullable Area area,
      @Nullable Double forSeconds)
      implements RunEvent {

    /** The change, as of a time on the run's calendar. */
    public static Changed of(FieldChange change, long micros, List<String> sensors) {
      FieldAction.Jam jam = change.jam();
      return new Changed(
          change.kind().name().toLowerCase(Locale.ROOT),
          micros / FrameTiming.MICROS_PER_SECOND,
          sensors,
          jam == null ? null : jam.area(),
          jam == null ? null : jam.micros() / FrameTiming.MICROS_PER_SECOND);
    }

    @Override
    public String name() {
      return "fault";
    }

    @Override
    public String line() {
      String whom = sensors.isEmpty() ? "no one" : few(sensors);
      return "fault at "
          + HumanReadable.rounded(seconds)
          + " s: "
          + change
          + " "
          + whom
          + (forSeconds == null ? "" : " for " + HumanReadable.time(forSeconds));
    }
  }

  /** A series of checks begins. */
  record SeriesStarted(int format, String algorithm, long seed, int sensors) implements RunEvent {
    public static final String NAME = "monitoring";

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String line() {
      return "Monitoring " + HumanReadable.count(sensors, "sensor") + " with " + algorithm;
    }
  }

  /** A firmware's run begins. */
  record FirmwareStarted(int format, long seed, int sensors) implements RunEvent {
    public static final String NAME = "running";

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String line() {
      return "Running the firmware on "
          + HumanReadable.count(sensors, "sensor")
          + " and the station";
    }
  }

  /** A check has found sensors newly silent, of whom the referee may hold some falsely accused. */
  record Alarm(double seconds, List<String> sensors, List<String> falselyAccused)
      implements RunEvent {
    @Override
    public String name() {
      return "alarm";
    }

    @Override
    public String line() {
      return after(seconds, sensors, "fell silent");
    }
  }

  /** Sensors for which there was an alarm have answered a check. */
  record Returned(double seconds, List<String> sensors) implements RunEvent {
    @Override
    public String name() {
      return "returned";
    }

    @Override
    public String line() {
      return after(seconds, sensors, "returned");
    }
  }

  /** The diagnosis is over. */
  record Finished(String status, int silent, int rounds) implements RunEvent {
    @Override
    public String name() {
      return "finished";
    }

    @Override
    public String line() {
      return "Finished %s: %s silent after %s"
          .formatted(status, silent, HumanReadable.count(rounds, "round"));
    }
  }
}
