package org.rollcall.radio.ideal;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.LinkRates;
import org.rollcall.field.Links;
import org.rollcall.protocol.Query;
import org.rollcall.radio.Outcome;
import org.rollcall.radio.Tree;
import org.rollcall.state.FieldState;
import org.rollcall.state.Health;
import org.rollcall.state.Lives;
import org.rollcall.state.hardware.Air;

/** Resolves whole rounds ahead of the sensors, from the state of the field and its seed alone. */
public final class IdealRadio {
  private final FieldState state;
  private final Transceivers transceivers;
  private final Wave wave;
  private final LinkRates rates;

  // The links that the last wave crossed, and the state of health that it began in.
  private @Nullable Links knownLinks;
  private long knownHealth;

  public IdealRadio(FieldState state) {
    this.state = state;
    this.transceivers = new Transceivers(state.health(), state.meter());
    this.wave = new Wave(transceivers);
    this.rates = LinkRates.of(state.field().links());
  }

  public FieldState state() {
    return state;
  }

  /** Floods a query and carries the replies back. */
  public Outcome round(byte[] frame) {
    Query query = Query.decode(frame);
    state.beginRound(query.diagnosis());
    Lives before = state.lives();
    var reception =
        new Reception(state.links(), rates, state.conditions(), state.round(), query.copies());
    flood(reception, Air.HEADER_BYTES + frame.length);
    Loads loads = Loads.of(query, state.field(), wave.nodes);
    Tree tree =
        new Gathering(transceivers, reception, wave, loads, frame)
            .run(state.quietMicros(), this::advance);
    state.health().noteDrained(state.nowMicros());
    return Outcome.ofRound(before, tree, state);
  }

  /**
   * Over perfect links, with no one coming or going, a query spreads as the last one did, and only
   * the choice of parents is new. That spares the walk over every link.
   */
  @SuppressWarnings("ReferenceEquality") // Links are replaced when anyone moves, never changed.
  private void flood(Reception reception, int frameBytes) {
    long hopMicros = reception.copies * Air.frameMicros(frameBytes);
    Health health = state.health();
    if (reception.lossy
        || health.hasBatteries()
        || knownLinks != reception.links
        || knownHealth != health.version()
        || wave.hops * hopMicros >= state.quietMicros()) {
      knownLinks = reception.links;
      knownHealth = health.version();
      wave.spread(reception, frameBytes, () -> advance(hopMicros));
    } else {
      wave.repeat(reception.copies, frameBytes);
      state.advance(wave.hops * hopMicros);
    }
    state.meter().maxDepth = Math.max(state.meter().maxDepth, wave.maxDepth());
  }

  /** A battery that is empty already is logged ahead of a fault, which may revive its sensor. */
  private void advance(long micros) {
    if (micros >= state.quietMicros()) {
      state.health().noteDrained(state.nowMicros());
    }
    state.advance(micros);
  }
}
