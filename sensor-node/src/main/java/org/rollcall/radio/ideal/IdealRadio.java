package org.rollcall.radio.ideal;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.LinkQualitySummary;
import org.rollcall.field.Links;
import org.rollcall.protocol.Query;
import org.rollcall.radio.RoundTree;
import org.rollcall.radio.StepOutcome;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeHealth;
import org.rollcall.state.NodeLiveness;
import org.rollcall.state.hardware.FrameTiming;

/** Resolves whole rounds ahead of the sensors, from the state of the field and its seed alone. */
public final class IdealRadio {
  private final FieldState state;
  private final FrameEnergy transceivers;
  private final QueryFlood queryFlood;
  private final LinkQualitySummary rates;

  // The links that the last flood crossed, and the state of health that it began in.
  private @Nullable Links knownLinks;
  private long knownHealth;

  public IdealRadio(FieldState state) {
    this.state = state;
    this.transceivers = new FrameEnergy(state.health(), state.meter());
    this.queryFlood = new QueryFlood(transceivers);
    this.rates = LinkQualitySummary.of(state.field().links());
  }

  public FieldState state() {
    return state;
  }

  /** Floods a query and carries the replies back. */
  public StepOutcome round(byte[] frame) {
    Query query = Query.decode(frame);
    state.beginRound(query.diagnosis());
    NodeLiveness before = state.lives();
    var reception =
        new FrameReception(state.links(), rates, state.conditions(), state.round(), query.copies());
    flood(reception, FrameTiming.HEADER_BYTES + frame.length);
    ReplySizes loads = ReplySizes.of(query, state.field(), queryFlood.nodes);
    RoundTree tree =
        new ReplyConvergecast(transceivers, reception, queryFlood, loads, frame)
            .run(state.quietMicros(), this::advance);
    state.health().noteDrained(state.nowMicros());
    return StepOutcome.ofRound(before, tree, state);
  }

  /**
   * Over perfect links, with no one coming or going, a query spreads as the last one did, and only
   * the choice of parents is new. That spares the walk over every link.
   */
  @SuppressWarnings("ReferenceEquality") // Links are replaced when anyone moves, never changed.
  private void flood(FrameReception reception, int frameBytes) {
    long hopMicros = reception.copies * FrameTiming.frameMicros(frameBytes);
    NodeHealth health = state.health();
    if (reception.lossy
        || health.hasBatteries()
        || knownLinks != reception.links
        || knownHealth != health.version()
        || queryFlood.hops * hopMicros >= state.quietMicros()) {
      knownLinks = reception.links;
      knownHealth = health.version();
      queryFlood.spread(reception, frameBytes, () -> advance(hopMicros));
    } else {
      queryFlood.repeat(reception.copies, frameBytes);
      state.advance(queryFlood.hops * hopMicros);
    }
    state.meter().maxDepth = Math.max(state.meter().maxDepth, queryFlood.maxDepth());
  }

  /** A battery that is empty already is logged ahead of a fault, which may revive its sensor. */
  private void advance(long micros) {
    if (micros >= state.quietMicros()) {
      state.health().noteDrained(state.nowMicros());
    }
    state.advance(micros);
  }
}
