package org.rollcall.diagnosis.result;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Area;

/**
 * The referee's reason why some sensors cannot answer at the end, in the shape of its JSON.
 *
 * @param seconds the field's time at which they died, or at which the jam began
 * @param area of the jam
 * @param behind the dead or jammed sensor that is nearest on their way to the station
 */
public record SilenceCause(
    Kind cause,
    @Nullable Double seconds,
    @Nullable Area area,
    @Nullable String behind,
    List<String> sensors) {

  /** What befell them. */
  public enum Kind {
    DEAD_FROM_START,
    KILLED,
    BATTERY_EMPTY,
    JAMMED,
    STATION_JAMMED,
    CUT_OFF,
    /** There would be no path to the station even if all were alive. */
    OUT_OF_REACH;

    public boolean isDeath() {
      return this == DEAD_FROM_START || this == KILLED || this == BATTERY_EMPTY;
    }

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public SilenceCause of(List<String> others) {
    return new SilenceCause(cause, seconds, area, behind, others);
  }
}
