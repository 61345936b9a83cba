package org.rollcall.study.sweep;

import java.util.List;
import org.rollcall.error.BadInputException;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/**
 * What a study adds to its settings to make a trial. It is saved with the study, so that one that
 * is resumed goes on as it began.
 *
 * @param seedStep from the seed of one trial to that of the next
 * @param usualDead whether a {@code random} field has as many dead as a bare roster of its size
 */
public record TrialRules(long seedStep, boolean usualDead) {
  /** Those of a study that names none. */
  static final TrialRules PLAIN = new TrialRules(1, false);

  /** Seeds count up by 1, unless varied seeds would then run into each other. */
  static TrialRules of(List<VariedSetting> axes, int trials) {
    long[] seeds =
        axes.stream()
            .filter(axis -> axis.setting() == Settings.SEED)
            .flatMap(axis -> axis.values().stream().map(seed -> axis.apply(Scenario.EMPTY, seed)))
            .mapToLong(scenario -> scenario.value(Settings.SEED))
            .sorted()
            .toArray();
    boolean meet = false;
    for (int i = 1; i < seeds.length; i++) {
      if (seeds[i] == seeds[i - 1]) {
        throw new BadInputException("--vary seed lists " + seeds[i] + " twice");
      }
      meet |= Long.compareUnsigned(seeds[i] - seeds[i - 1], trials) < 0;
    }
    return meet ? new TrialRules(seeds[seeds.length - 1] - seeds[0] + 1, false) : PLAIN;
  }
}
