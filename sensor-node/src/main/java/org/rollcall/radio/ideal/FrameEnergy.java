package org.rollcall.radio.ideal;

import org.rollcall.state.EnergyMeter;
import org.rollcall.state.NodeHealth;
import org.rollcall.state.hardware.RadioState;

/** Charges nodes for their frames. A node stops with the frame that empties its battery. */
record FrameEnergy(NodeHealth health, EnergyMeter meter) {
  /** Gives how many of the frames went out. */
  int send(int node, int frames, int frameBytes) {
    int sent = health.affordable(node, frames, RadioState.SENDING, frameBytes);
    meter.sent(node, sent, (long) sent * frameBytes);
    health.onAir(node);
    return sent;
  }

  /** Gives whether the node is still on air after them. */
  boolean listen(int node, int frames, int frameBytes) {
    int heard = health.affordable(node, frames, RadioState.RECEIVING, frameBytes);
    meter.received(node, (long) heard * frameBytes);
    return health.onAir(node);
  }
}
