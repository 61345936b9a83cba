package org.rollcall.radio.ideal;

import org.rollcall.protocol.Query;
import org.rollcall.radio.Outcome;
import org.rollcall.radio.Tree;
import org.rollcall.state.FieldState;
import org.rollcall.state.Lives;

/** Resolves whole rounds ahead of the sensors, from the state of the field and its seed alone. */
public final class IdealRadio {
  private final FieldState state;
  private final Flood flood;

  public IdealRadio(FieldState state) {
    this.state = state;
    this.flood = new Flood(state.health(), state.meter(), state::advance);
  }

  public FieldState state() {
    return state;
  }

  /** Floods a query and carries the replies back. */
  public Outcome round(byte[] frame) {
    Query query = Query.decode(frame);
    state.beginRound(query.diagnosis());
    Lives before = state.lives();
    var reception = new Reception(state.links(), state.conditions(), state.round(), query.copies());
    Tree tree = flood.resolve(reception, query, frame, state.quietMicros());
    state.health().checkBatteries(state.nowMicros());
    return Outcome.ofRound(before, tree, state);
  }
}
