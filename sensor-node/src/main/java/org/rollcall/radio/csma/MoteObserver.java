package org.rollcall.radio.csma;

import org.rollcall.mote.chip.MoteOutput;

/** Is shown what the motes put out, in the order of emulated time. It holds up the run. */
@FunctionalInterface
public interface MoteObserver {
  void see(int node, long micros, MoteOutput output);
}
