package org.rollcall.study.sweep;

/**
 * A number that each run measures.
 *
 * @param key its column, and the name of its chart's files
 * @param name in a sentence, such as "energy of all sensors"
 * @param unit empty for a count
 */
public record RunMeasure(String key, String name, String unit, boolean lessIsBetter) {
  /** As it stands on an axis or above a column. */
  public String label() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
