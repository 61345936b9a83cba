package org.rollcall.monitor;

import org.rollcall.state.EnergyMeter;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.RadioState;

/** The radios' energy, by node and state. */
@SuppressWarnings("EnumOrdinal") // One is made for each check, so it is a flat array.
final class RadioEnergy {
  private static final RadioState[] STATES = RadioState.values();

  private final double[] picojoules;

  RadioEnergy(int nodes) {
    picojoules = new double[nodes * STATES.length];
  }

  /** What the sensors have spent since the last check began. */
  static RadioEnergy on(FieldState field, int nodes) {
    EnergyMeter meter = field.meter();
    var spent = new RadioEnergy(nodes);
    for (int node = 1; node < nodes; node++) {
      for (RadioState state : STATES) {
        if (state != RadioState.SLEEPING) {
          spent.set(node, state, meter.micros(node, state) * meter.microwatts(state));
        }
      }
      // The meter's time asleep holds the time without power too, which costs nothing.
      double rest = field.joules(node) * FrameTiming.PICOJOULES_PER_JOULE - spent.picojoules(node);
      spent.set(node, RadioState.SLEEPING, Math.max(0, Math.rint(rest)));
    }
    return spent;
  }

  void set(int node, RadioState state, double spentPicojoules) {
    picojoules[node * STATES.length + state.ordinal()] = spentPicojoules;
  }

  void add(RadioEnergy other, double times) {
    for (int at = 0; at < picojoules.length; at++) {
      picojoules[at] += times * other.picojoules[at];
    }
  }

  double joules(int node, RadioState state) {
    return picojoules[node * STATES.length + state.ordinal()] / FrameTiming.PICOJOULES_PER_JOULE;
  }

  double picojoules(int node) {
    double sum = 0;
    for (int at = node * STATES.length; at < (node + 1) * STATES.length; at++) {
      sum += picojoules[at];
    }
    return sum;
  }
}
