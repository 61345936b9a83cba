package org.rollcall.radio.csma;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeHealth;
import org.rollcall.state.NodeLiveness;

/**
 * What the transceivers must know of the field. Only the station's JVM lets faults strike.
 *
 * @param chargePicojoules by node, and empty in a field without batteries
 * @param movedAtMicros the time whose places and links hold
 */
public record NodeConditions(
    NodeLiveness lives, BitSet jammed, double[] chargePicojoules, long movedAtMicros) {
  static NodeConditions of(FieldState state) {
    NodeHealth health = state.health();
    int nodes = state.field().links().nodes();
    var jammed = new BitSet();
    IntStream.range(0, nodes).filter(health::jammed).forEach(jammed::set);
    double[] charge = new double[health.hasBatteries() ? nodes : 0];
    Arrays.setAll(
        charge,
        node -> health.hasBattery(node) ? health.chargePicojoules(node) : Double.POSITIVE_INFINITY);
    return new NodeConditions(state.lives(), jammed, charge, state.movedAtMicros());
  }

  double chargePicojoules(int node) {
    return chargePicojoules.length == 0 ? Double.POSITIVE_INFINITY : chargePicojoules[node];
  }
}
