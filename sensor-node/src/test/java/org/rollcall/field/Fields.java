package org.rollcall.field;

import java.util.Arrays;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldSettings;

/** Small fields for tests. */
public final class Fields {
  /** No loss, no motion and no end to the batteries. */
  public static final FieldSettings IDEAL = Fields.conditions(1, 0, Double.POSITIVE_INFINITY, null);

  private Fields() {}

  /** The station and then sensors 1 to n, a metre apart, each hearing only the next. */
  public static Field chain(int sensors) {
    Positions positions = Positions.blank(sensors + 1);
    Arrays.setAll(positions.x(), number -> number);
    return Field.byRange(positions, DiscLinks.perfect(1));
  }

  /** A square lattice with the station at a corner, each node hearing the eight around it. */
  public static Field lattice(int side) {
    Positions positions = Positions.blank(side * side);
    Arrays.setAll(positions.x(), number -> number % side);
    Arrays.setAll(positions.y(), number -> number / side);
    return Field.byRange(positions, DiscLinks.perfect(1.5));
  }

  public static FieldSettings conditions(
      long seed, double loss, double batteryJoules, Mobility mobility) {
    return conditions(seed, loss, batteryJoules, mobility, 32);
  }

  public static FieldSettings conditions(
      long seed, double loss, double batteryJoules, Mobility mobility, int retries) {
    Scenario settings =
        Scenario.EMPTY
            .with(Settings.SEED, "" + seed)
            .with(Settings.LOSS, "" + loss)
            .with(Settings.RETRIES, "" + retries);
    return new FieldSettings(
        Double.isFinite(batteryJoules)
            ? settings.with(Settings.BATTERY, "" + batteryJoules)
            : settings,
        mobility);
  }
}
