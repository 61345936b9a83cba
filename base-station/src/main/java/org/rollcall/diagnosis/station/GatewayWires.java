package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;

/**
 * What the station knows by its wires: which gateways are dead, and so which links of the survey
 * are left.
 */
public final class GatewayWires {
  private final LinkSurvey whole;
  private BitSet dead = new BitSet();
  private LinkSurvey left;
  private int changes;

  public GatewayWires(LinkSurvey whole) {
    this.whole = whole;
    this.left = whole;
  }

  /** Takes the wired nodes that are dead now. */
  public synchronized void note(BitSet nodes) {
    if (!nodes.equals(dead)) {
      dead = nodes;
      left = whole.without(nodes);
      changes++;
    }
  }

  public synchronized LinkSurvey survey() {
    return left;
  }

  /** How often a gateway has died or come back. */
  synchronized int changes() {
    return changes;
  }
}
