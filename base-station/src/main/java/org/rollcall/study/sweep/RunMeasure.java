package org.rollcall.study.sweep;

/**
 * A number that each run measures.
 *
 * @param key its column, and the name of its chart's files
 * @param name in a sentence, such as "energy of all sensors"
 * @param unit empty for a count
 */
public record RunMeasure(
    String key, String name, String unit, boolean lessIsBetter, Origin origin) {
  /** Who says what it means. */
  public enum Origin {
    /** The kind of run, which also knows which way is better. */
    KIND,
    /** A firmware, so it has no winner. */
    METRIC,
    /** The same, for how many nodes recorded a metric. That is 0 in a run that does not name it. */
    METRIC_COUNT
  }

  public RunMeasure(String key, String name, String unit, boolean lessIsBetter) {
    this(key, name, unit, lessIsBetter, Origin.KIND);
  }

  /** As it stands on an axis or above a column. */
  public String label() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
