package org.rollcall.state;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.Mobility;
import org.rollcall.mote.sleep.DutyCycle;
import org.rollcall.settings.RadioModel;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/**
 * What a field runs under.
 *
 * @param mobility what the settings or the layout say of motion, with any file read
 * @param dutyCycle how the motes of the packet radio sleep, or null if they always listen
 */
public record FieldConditions(
    Scenario settings, @Nullable Mobility mobility, @Nullable DutyCycle dutyCycle) {

  public long seed() {
    return settings.value(Settings.SEED);
  }

  public RadioModel radio() {
    return settings.value(Settings.RADIO);
  }

  /** What a sensor's radio may spend; infinite for no limit. */
  public double batteryJoules() {
    return settings.find(Settings.BATTERY).orElse(Double.POSITIVE_INFINITY);
  }
}
