package org.rollcall.radio.ideal;

import org.rollcall.state.Health;
import org.rollcall.state.Meter;
import org.rollcall.state.hardware.Air;
import org.rollcall.state.hardware.RadioState;

/** Charges nodes for their frames. A node stops with the frame that empties its battery. */
record Transceivers(Health health, Meter meter) {
  /** Gives how many of the frames went out. */
  int send(int node, int frames, int frameBytes) {
    int sent =
        health.affordable(
            node, frames, meter.picojoules(RadioState.SENDING, Air.MICROS_PER_BYTE * frameBytes));
    meter.sent(node, sent, frameBytes);
    health.onAir(node);
    return sent;
  }

  /** Gives whether the node is still on air after them. */
  boolean listen(int node, int frames, int frameBytes) {
    meter.received(
        node,
        health.affordable(
            node, frames, meter.picojoules(RadioState.RECEIVING, Air.MICROS_PER_BYTE * frameBytes)),
        frameBytes);
    return health.onAir(node);
  }
}
