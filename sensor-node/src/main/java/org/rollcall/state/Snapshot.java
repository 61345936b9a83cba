package org.rollcall.state;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.field.Mobility;
import org.rollcall.field.Positions;
import org.rollcall.proto.StateProto;

/** A field between two steps, as a message from which a worker makes its own copy. */
public final class Snapshot {
  private Snapshot() {}

  public static StateProto.State write(FieldState state) {
    var out = StateProto.State.newBuilder();
    out.setField(write(state.field)).setConditions(write(state.conditions));
    out.setRound(state.round).setDiagnosis(state.diagnosis).setActions(state.actions);
    out.setNowMicros(state.nowMicros).setMovedAtMicros(state.movedAtMicros);
    out.setTrouble(ByteString.copyFrom(state.health.trouble));
    Arrays.stream(state.meter.picojoules).forEach(out::addPicojoules);
    Arrays.stream(state.health.changes).forEach(out::addChanges);
    Arrays.stream(state.health.emptyAtPicojoules).forEach(out::addEmptyAtPicojoules);
    for (Fault fault : state.pending) {
      var due = StateProto.Fault.newBuilder().setRound(fault.round()).setMicros(fault.micros());
      out.addPending(due.setAction(ActionCodec.write(fault.action())));
    }
    for (Health.Jamming jamming : state.health.jammings) {
      var jam = StateProto.Jam.newBuilder().setMicros(jamming.untilMicros());
      out.addJammings(jam.setArea(ActionCodec.write(jamming.area())));
    }
    return out.build();
  }

  /** The copy resolves every later step as the original does. Its totals start from nothing. */
  public static FieldState read(StateProto.State in) {
    List<Fault> pending =
        in.getPendingList().stream()
            .map(
                due ->
                    new Fault(due.getRound(), due.getMicros(), ActionCodec.read(due.getAction())))
            .toList();
    var state = new FieldState(read(in.getField()), read(in.getConditions()), pending);
    Health health = state.health;
    state.round = in.getRound();
    state.diagnosis = in.getDiagnosis();
    state.actions = in.getActions();
    state.nowMicros = in.getNowMicros();
    state.moveTo(in.getMovedAtMicros());
    in.getTrouble().copyTo(ByteBuffer.wrap(health.trouble));
    Arrays.setAll(state.meter.picojoules, in::getPicojoules);
    Arrays.setAll(health.changes, in::getChanges);
    Arrays.setAll(health.emptyAtPicojoules, in::getEmptyAtPicojoules);
    for (var jam : in.getJammingsList()) {
      health.jammings.add(new Health.Jamming(ActionCodec.read(jam.getArea()), jam.getMicros()));
    }
    return state;
  }

  private static StateProto.Field.Builder write(Field field) {
    var out = StateProto.Field.newBuilder();
    Arrays.stream(field.positions().x()).forEach(out::addX);
    Arrays.stream(field.positions().y()).forEach(out::addY);
    Arrays.stream(field.positions().z()).forEach(out::addZ);
    Arrays.stream(field.numberAt()).forEach(out::addNumberAt);
    DiskRadio radio = field.radio();
    if (radio != null) {
      var disk = StateProto.Disk.newBuilder().setRangeMetres(radio.rangeMetres());
      disk.setTxRatio(radio.txRatio()).setRxRatio(radio.rxRatio());
      return out.setDisk(disk.setMinDelivery(radio.minDelivery()));
    }
    var links = StateProto.Links.newBuilder();
    Links.Delivery delivery = Objects.requireNonNull(field.links().delivery());
    Arrays.stream(field.links().start()).forEach(links::addStart);
    Arrays.stream(field.links().neighbour()).forEach(links::addNeighbour);
    for (int link = 0; link < delivery.outward().length; link++) {
      links.addOutward(delivery.outward()[link]).addInward(delivery.inward()[link]);
    }
    return out.setMeasured(links);
  }

  private static Field read(StateProto.Field in) {
    var positions =
        new Positions(doubles(in.getXList()), doubles(in.getYList()), doubles(in.getZList()));
    int[] numberAt = ints(in.getNumberAtList());
    if (in.hasDisk()) {
      var disk = in.getDisk();
      var radio =
          new DiskRadio(
              disk.getRangeMetres(), disk.getTxRatio(), disk.getRxRatio(), disk.getMinDelivery());
      return new Field(positions, numberAt, Field.inverse(numberAt), radio.link(positions), radio);
    }
    var given = in.getMeasured();
    var rates = new Links.Delivery(floats(given.getOutwardList()), floats(given.getInwardList()));
    var links = new Links(ints(given.getStartList()), ints(given.getNeighbourList()), rates);
    return new Field(positions, numberAt, Field.inverse(numberAt), links, null);
  }

  private static StateProto.Conditions.Builder write(Conditions conditions) {
    var out = StateProto.Conditions.newBuilder().setSeed(conditions.seed());
    out.setLoss(conditions.loss()).setBatteryJoules(conditions.batteryJoules());
    if (conditions.mobility() instanceof Mobility.Waypoint waypoint) {
      out.setWaypointMetresPerSecond(waypoint.metresPerSecond());
    } else if (conditions.mobility() instanceof Mobility.Trace trace) {
      var jumps = StateProto.Trace.newBuilder();
      for (int i = 0; i < trace.node().length; i++) {
        jumps.addNode(trace.node()[i]).addSeconds(trace.seconds()[i]);
        jumps.addX(trace.x()[i]).addY(trace.y()[i]);
      }
      out.setTrace(jumps);
    }
    return out;
  }

  private static Conditions read(StateProto.Conditions in) {
    var trace = in.getTrace();
    Mobility mobility =
        switch (in.getMobilityCase()) {
          case WAYPOINT_METRES_PER_SECOND -> new Mobility.Waypoint(in.getWaypointMetresPerSecond());
          case TRACE ->
              new Mobility.Trace(
                  ints(trace.getNodeList()),
                  doubles(trace.getSecondsList()),
                  doubles(trace.getXList()),
                  doubles(trace.getYList()));
          case MOBILITY_NOT_SET -> null;
        };
    return new Conditions(in.getSeed(), in.getLoss(), in.getBatteryJoules(), mobility);
  }

  private static int[] ints(List<Integer> values) {
    return values.stream().mapToInt(value -> value).toArray();
  }

  private static double[] doubles(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }

  private static float[] floats(List<Float> values) {
    float[] floats = new float[values.size()];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = values.get(i);
    }
    return floats;
  }
}
