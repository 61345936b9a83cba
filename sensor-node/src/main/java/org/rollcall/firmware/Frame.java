package org.rollcall.firmware;

/**
 * A frame that has arrived.
 *
 * @param to this node's address, {@link Mote#BROADCAST}, or another's address if it overhears
 * @param rssi the signal strength in dBm
 */
public record Frame(int from, int to, byte[] payload, int rssi) {
  /** A copy of the payload, which the caller may change and keep. */
  @Override
  public byte[] payload() {
    return payload.clone();
  }
}
