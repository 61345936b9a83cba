package org.rollcall.state;

import java.util.Objects;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.Mobility;
import org.rollcall.field.Positions;

/** A field between two steps, as bytes, from which a worker makes its own copy. */
public final class Snapshot {
  private static final int STILL = 0;
  private static final int WAYPOINT = 1;
  private static final int TRACE = 2;

  private Snapshot() {}

  public static void put(Packer out, FieldState state) {
    putField(out, state.field);
    putConditions(out, state.conditions);
    out.putList(
        state.pending,
        fault -> {
          out.putInt(fault.round());
          out.putLong(fault.micros());
          ActionCodec.put(out, fault.action());
        });
    out.putInt(state.round);
    out.putInt(state.diagnosis);
    out.putInt(state.actions);
    out.putLong(state.nowMicros);
    out.putLong(state.movedAtMicros);
    out.putLongs(state.meter.picojoules);
    out.putBytes(state.health.trouble);
    out.putInts(state.health.changes);
    out.putLongs(state.health.emptyAtPicojoules);
    out.putList(
        state.health.jammings,
        jamming -> {
          ActionCodec.putArea(out, jamming.area());
          out.putLong(jamming.untilMicros());
        });
  }

  /** The copy resolves every later step as the original does. Its totals start from nothing. */
  public static FieldState next(Unpacker in) {
    var state =
        new FieldState(
            nextField(in),
            nextConditions(in),
            in.nextList(() -> new Fault(in.nextInt(), in.nextLong(), ActionCodec.next(in))));
    int nodes = state.field.positions().size();
    Health health = state.health;
    state.round = in.nextInt();
    state.diagnosis = in.nextInt();
    state.actions = in.nextInt();
    state.nowMicros = in.nextLong();
    state.moveTo(in.nextLong());
    System.arraycopy(in.nextLongs(), 0, state.meter.picojoules, 0, nodes);
    System.arraycopy(in.nextBytes(), 0, health.trouble, 0, nodes);
    System.arraycopy(in.nextInts(), 0, health.changes, 0, nodes);
    System.arraycopy(
        in.nextLongs(), 0, health.emptyAtPicojoules, 0, health.emptyAtPicojoules.length);
    health.jammings.addAll(
        in.nextList(() -> new Health.Jamming(ActionCodec.nextArea(in), in.nextLong())));
    return state;
  }

  private static void putField(Packer out, Field field) {
    out.putDoubles(field.positions().x());
    out.putDoubles(field.positions().y());
    out.putDoubles(field.positions().z());
    out.putInts(field.numberAt());
    DiskRadio radio = field.radio();
    out.putFlag(radio != null);
    if (radio != null) {
      out.putDouble(radio.rangeMetres());
      out.putDouble(radio.txRatio());
      out.putDouble(radio.rxRatio());
      out.putDouble(radio.minDelivery());
    } else {
      Links.Delivery delivery = Objects.requireNonNull(field.links().delivery());
      out.putInts(field.links().start());
      out.putInts(field.links().neighbour());
      out.putFloats(delivery.outward());
      out.putFloats(delivery.inward());
    }
  }

  private static Field nextField(Unpacker in) {
    var positions = new Positions(in.nextDoubles(), in.nextDoubles(), in.nextDoubles());
    int[] numberAt = in.nextInts();
    DiskRadio radio =
        in.nextFlag()
            ? new DiskRadio(in.nextDouble(), in.nextDouble(), in.nextDouble(), in.nextDouble())
            : null;
    Links links =
        radio != null
            ? radio.link(positions)
            : new Links(
                in.nextInts(), in.nextInts(), new Links.Delivery(in.nextFloats(), in.nextFloats()));
    return new Field(positions, numberAt, Field.inverse(numberAt), links, radio);
  }

  private static void putConditions(Packer out, Conditions conditions) {
    out.putLong(conditions.seed());
    out.putDouble(conditions.loss());
    out.putDouble(conditions.batteryJoules());
    if (conditions.mobility() instanceof Mobility.Waypoint waypoint) {
      out.putInt(WAYPOINT);
      out.putDouble(waypoint.metresPerSecond());
    } else if (conditions.mobility() instanceof Mobility.Trace trace) {
      out.putInt(TRACE);
      out.putInts(trace.node());
      out.putDoubles(trace.seconds());
      out.putDoubles(trace.x());
      out.putDoubles(trace.y());
    } else {
      out.putInt(STILL);
    }
  }

  private static Conditions nextConditions(Unpacker in) {
    return new Conditions(
        in.nextLong(),
        in.nextDouble(),
        in.nextDouble(),
        switch (in.nextInt()) {
          case WAYPOINT -> new Mobility.Waypoint(in.nextDouble());
          case TRACE ->
              new Mobility.Trace(
                  in.nextInts(), in.nextDoubles(), in.nextDoubles(), in.nextDoubles());
          default -> null;
        });
  }
}
