package org.rollcall.study.sweep;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.experiment.Referee;
import org.rollcall.field.Field;
import org.rollcall.state.FieldState;

/** A count of sensors that says what a run met. It is no cost, and so has no winner. */
public enum SensorCount {
  /** At the end of the run, as are the next two. */
  DEAD("dead"),
  CUT_OFF("cutOff"),
  SILENT("silent"),
  SENSORS("sensors"),

  /** Those that have no path to the station even while every sensor is healthy. */
  UNREACHABLE("unreachable");

  /** Its column. */
  public final String key;

  SensorCount(String key) {
    this.key = key;
  }

  /**
   * The counts that are known before a run, with the dead as they are at its start. The caller may
   * add to them.
   */
  public static Map<SensorCount, Integer> before(PreparedScenario prepared) {
    Field field = prepared.deployment().field();
    BitSet linked = Referee.linked(new FieldState(field, prepared.conditions(), List.of()));
    int unreachable = field.links().nodes() - linked.cardinality();
    return new EnumMap<>(
        Map.of(
            DEAD,
            prepared.deadSensors().length,
            SENSORS,
            field.sensors(),
            UNREACHABLE,
            unreachable));
  }
}
