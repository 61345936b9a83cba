package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.rollcall.field.Field;

/** Tells a technician where to go first, from the surveyed layout alone. */
public final class SilentSensorClassifier {
  private SilentSensorClassifier() {}

  /**
   * The silent sensors with a usable link to the station or to a relay that answered. They had a
   * way to be heard. The other silent ones may only be cut off.
   */
  public static BitSet likelyDead(Field survey, BitSet silent) {
    var likelyDead = new BitSet();
    IntPredicate answeringRelay =
        node -> survey.links().relays(node) && !silent.get(survey.numberAt()[node]);
    silent.stream()
        .filter(
            number -> survey.links().neighbours(survey.nodeOf()[number]).anyMatch(answeringRelay))
        .forEach(likelyDead::set);
    return likelyDead;
  }
}
