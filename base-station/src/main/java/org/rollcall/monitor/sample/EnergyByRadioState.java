package org.rollcall.monitor.sample;

import java.util.Arrays;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.RadioState;

/** The radios' energy, by node and state. */
@SuppressWarnings("EnumOrdinal") // One is made for each check, so it is a flat array.
public final class EnergyByRadioState {
  private static final RadioState[] STATES = RadioState.values();

  private final double[] picojoules;

  public EnergyByRadioState(int nodes) {
    picojoules = new double[nodes * STATES.length];
  }

  /** What the sensors have spent since the last check began. */
  public static EnergyByRadioState on(FieldState field, int nodes) {
    EnergyMeter meter = field.meter();
    var spent = new EnergyByRadioState(nodes);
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

  private void set(int node, RadioState state, double spentPicojoules) {
    picojoules[node * STATES.length + state.ordinal()] = spentPicojoules;
  }

  void clear(int node) {
    Arrays.fill(picojoules, node * STATES.length, (node + 1) * STATES.length, 0);
  }

  void addNode(int node, EnergyByRadioState other, int otherNode) {
    for (int state = 0; state < STATES.length; state++) {
      picojoules[node * STATES.length + state] +=
          other.picojoules[otherNode * STATES.length + state];
    }
  }

  public void add(EnergyByRadioState other, double times) {
    for (int at = 0; at < picojoules.length; at++) {
      picojoules[at] += times * other.picojoules[at];
    }
  }

  public double joules(int node, RadioState state) {
    return picojoules[node * STATES.length + state.ordinal()] / FrameTiming.PICOJOULES_PER_JOULE;
  }

  /** For how long a node's radio was on, to have spent this. */
  public double onMicros(int node, EnergyMeter meter) {
    double micros = 0;
    for (RadioState state : STATES) {
      if (state != RadioState.SLEEPING) {
        micros += picojoules[node * STATES.length + state.ordinal()] / meter.microwatts(state);
      }
    }
    return micros;
  }

  double awakePicojoules(int node) {
    return picojoules(node) - picojoules[node * STATES.length + RadioState.SLEEPING.ordinal()];
  }

  double picojoules() {
    return Arrays.stream(picojoules).sum();
  }

  public double picojoules(int node) {
    double sum = 0;
    for (int at = node * STATES.length; at < (node + 1) * STATES.length; at++) {
      sum += picojoules[at];
    }
    return sum;
  }
}
