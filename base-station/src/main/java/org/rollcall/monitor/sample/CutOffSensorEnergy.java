package org.rollcall.monitor.sample;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the live sensors with no path to the station spend. Such a sensor searches often at first
 * and ever less often later, so no early mean can stand for it. Its drain is taken anew each time
 * that its emulated absence doubles, over the later half, until two halves in a row agree.
 */
public final class CutOffSensorEnergy {
  /** A search may keep one pace for its first checks, which must not pass for the last. */
  private static final int FEWEST_INTERVALS = 128;

  /** How far two halves may differ, as a share of one sensor's drain and of the whole field's. */
  private static final double SENSOR_CHANGE = 0.15;

  private static final double FIELD_CHANGE = 0.01;

  /** One sensor since it was cut off. Its energies are those of a field of one node. */
  private static final class Absence {
    long intervals;
    long halfStart;
    EnergyByRadioState half = new EnergyByRadioState(1);
    EnergyByRadioState latestMean = new EnergyByRadioState(1);
    EnergyByRadioState earlierMean = new EnergyByRadioState(1);

    void add(EnergyByRadioState spent, int node, long span) {
      half.addNode(0, spent, node);
      intervals += span;
      if (intervals >= 2 * halfStart) {
        earlierMean = latestMean;
        latestMean = new EnergyByRadioState(1);
        latestMean.add(half, 1.0 / (intervals - halfStart));
        half = new EnergyByRadioState(1);
        halfStart = intervals;
      }
    }

    /** A drain that falls has little left to fall. One that rises may keep on, as a guard does. */
    double doubt(long moreIntervals) {
      double rise = latestMean.picojoules(0) - earlierMean.picojoules(0);
      return rise < 0 ? -rise : rise * (1 + (double) moreIntervals / halfStart);
    }
  }

  private final long fewestIntervals;
  private final Map<Integer, Absence> absences = new TreeMap<>();

  /** A firmware may search at its first pace for some multiple of the patience. */
  public CutOffSensorEnergy(long patienceIntervals) {
    fewestIntervals = Math.max(FEWEST_INTERVALS, 8 * patienceIntervals);
  }

  /** Takes what was spent in some intervals, and who was cut off all through them. */
  public void add(EnergyByRadioState spent, long span, BitSet cutOff) {
    absences.keySet().removeIf(node -> !cutOff.get(node));
    cutOff.stream()
        .forEach(
            node -> absences.computeIfAbsent(node, first -> new Absence()).add(spent, node, span));
  }

  /** Whether a sensor's drain is known well enough to hold for so many more intervals. */
  public boolean isSteady(int node, long moreIntervals) {
    Absence absence = absences.get(node);
    return absence != null
        && absence.halfStart >= fewestIntervals
        && absence.earlierMean.awakePicojoules(0) > 0
        && absence.doubt(moreIntervals) <= SENSOR_CHANGE * absence.latestMean.picojoules(0);
  }

  /** Whether that holds for all of them, in a field that spends so much in an interval. */
  public boolean standsFor(long moreIntervals, EnergyByRadioState field) {
    return absences.keySet().stream().allMatch(node -> isSteady(node, moreIntervals))
        && absences.values().stream().mapToDouble(absence -> absence.doubt(moreIntervals)).sum()
            <= FIELD_CHANGE * field.picojoules();
  }

  /** A sensor's latest drain in one interval, or 0 if it is not cut off. */
  public double picojoules(int node) {
    Absence absence = absences.get(node);
    return absence == null ? 0 : absence.latestMean.picojoules(0);
  }

  /** Puts their latest drains into an interval, in place of what it holds for them. */
  public EnergyByRadioState into(EnergyByRadioState interval) {
    absences.forEach(
        (node, absence) -> {
          interval.clear(node);
          interval.addNode(node, absence.latestMean, 0);
        });
    return interval;
  }
}
