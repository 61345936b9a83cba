package org.rollcall.study.summary;

import java.util.Locale;
import java.util.Objects;
import org.rollcall.settings.Setting;
import org.rollcall.study.sweep.VariedSetting;

/** What a title or an axis calls a setting. */
public final class SettingWords {
  private SettingWords() {}

  public static String name(VariedSetting axis) {
    return Objects.requireNonNullElse(axis.firmwareKey(), name(axis.setting()));
  }

  /** Most keys are words already, so a new setting may need nothing here. */
  private static String name(Setting<?> setting) {
    return switch (setting.key()) {
      case "every" -> "check interval";
      case "for" -> "length of the run";
      case "random" -> "number of sensors";
      case "grid" -> "grid size";
      case "degree" -> "number of neighbours";
      case "dead" -> "dead sensors";
      case "dead-count" -> "number of dead sensors";
      case "dead-file" -> "list of dead sensors";
      case "base" -> "station's place";
      case "base-id" -> "station";
      case "min-link" -> "weakest usable link";
      case "drift-ppm" -> "clock drift";
      case "repair-after" -> "time to repair";
      case "exact" -> "exact emulation";
      default -> setting.key().replace('-', ' ');
    };
  }

  /** From the word that stands for the value in the help. */
  static String unit(Setting<?> setting) {
    String word = setting.valueLabel();
    return switch (word) {
      case "METRES" -> " (m)";
      case "JOULES" -> " (J)";
      case "P" -> " (share)";
      case "BYTES", "SECONDS", "VOLTS", "PPM" -> " (" + word.toLowerCase(Locale.ROOT) + ")";
      default -> "";
    };
  }
}
