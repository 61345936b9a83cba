package org.rollcall.state;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.LogDistanceLinks;
import org.rollcall.field.Mobility;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Positions;
import org.rollcall.field.Propagation;
import org.rollcall.field.RecordedNoise;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.DeliveryHistory;
import org.rollcall.field.signal.DistanceFading;
import org.rollcall.field.signal.LinkTrace;
import org.rollcall.field.signal.NoiseTrace;
import org.rollcall.proto.StateProto;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.state.hardware.RadioState;

/** A field between two steps, as a message from which a worker makes its own copy. */
public final class FieldSnapshot {
  private FieldSnapshot() {}

  public static StateProto.State write(FieldState state) {
    var out = StateProto.State.newBuilder();
    out.setField(write(state.field)).setConditions(write(state.conditions));
    out.setRound(state.round).setDiagnosis(state.diagnosis).setActions(state.actions);
    out.setNowMicros(state.nowMicros).setMovedAtMicros(state.movedAtMicros);
    out.setTrouble(ByteString.copyFrom(state.health.trouble));
    Arrays.stream(state.meter.micros).flatMapToLong(Arrays::stream).forEach(out::addSpentMicros);
    Arrays.stream(state.health.changes).forEach(out::addChanges);
    Arrays.stream(state.health.emptyAtPicojoules).forEach(out::addEmptyAtPicojoules);
    for (TimedFault fault : state.schedule.pending()) {
      var due = StateProto.Fault.newBuilder().setRound(fault.round()).setMicros(fault.micros());
      out.addPending(due.setAction(ActionCodec.write(fault.action())));
    }
    for (NodeHealth.Jamming jamming : state.health.jammings) {
      var jam = StateProto.Jam.newBuilder().setMicros(jamming.untilMicros());
      out.addJammings(jam.setArea(ActionCodec.write(jamming.area())));
    }
    return out.build();
  }

  /**
   * The copy resolves every later step as the original does. Its counts of frames start from
   * nothing.
   */
  public static FieldState read(StateProto.State in) {
    List<TimedFault> pending =
        in.getPendingList().stream()
            .map(
                due ->
                    new TimedFault(
                        due.getRound(), due.getMicros(), ActionCodec.read(due.getAction())))
            .toList();
    var state = new FieldState(read(in.getField()), read(in.getConditions()), pending);
    NodeHealth health = state.health;
    state.round = in.getRound();
    state.schedule.arm(state.round);
    state.diagnosis = in.getDiagnosis();
    state.actions = in.getActions();
    state.nowMicros = in.getNowMicros();
    state.moveTo(in.getMovedAtMicros());
    in.getTrouble().copyTo(ByteBuffer.wrap(health.trouble));
    var spent = in.getSpentMicrosList().iterator();
    for (RadioState doing : RadioState.values()) {
      for (int node = 0; node < health.trouble.length; node++) {
        state.meter.spend(node, doing, spent.next());
      }
    }
    Arrays.setAll(health.changes, in::getChanges);
    Arrays.setAll(health.emptyAtPicojoules, in::getEmptyAtPicojoules);
    for (var jam : in.getJammingsList()) {
      health.jammings.add(new NodeHealth.Jamming(ActionCodec.read(jam.getArea()), jam.getMicros()));
    }
    return state;
  }

  private static StateProto.Field.Builder write(Field field) {
    var out = StateProto.Field.newBuilder();
    Arrays.stream(field.positions().x()).forEach(out::addX);
    Arrays.stream(field.positions().y()).forEach(out::addY);
    Arrays.stream(field.positions().z()).forEach(out::addZ);
    Arrays.stream(field.numberAt()).forEach(out::addNumberAt);
    out.setEndDevices(ByteString.copyFrom(field.links().endDevices().toByteArray()));
    out.setGateways(field.gateways());
    out.setMains(ByteString.copyFrom(field.mains().toByteArray()));
    out.setMinDelivery(field.propagation().minDelivery());
    RecordedNoise noise = field.noise();
    if (noise != null) {
      var recorded = StateProto.Noise.newBuilder().setFloorDbm(noise.trace().floorDbm());
      Optional.ofNullable(noise.area()).map(ActionCodec::write).ifPresent(recorded::setArea);
      out.setNoise(recorded.setDbm(ByteString.copyFrom(noise.trace().dbm())));
    }
    if (field.propagation() instanceof DiscLinks disc) {
      return out.setDisk(write(disc));
    }
    if (field.propagation() instanceof LogDistanceLinks loss) {
      return out.setLogDistance(
          StateProto.LogDistance.newBuilder()
              .setNearDb(loss.nearDb())
              .setExponent(loss.exponent())
              .setShadowingDb(loss.shadowingDb())
              .setWeakestDb(loss.weakestDb())
              .setSeed(loss.seed()));
    }
    Optional.ofNullable(field.trace()).map(FieldSnapshot::write).ifPresent(out::setTrace);
    return out.setMeasured(write(field.signals()));
  }

  private static StateProto.LinkTrace.Builder write(LinkTrace trace) {
    var out = StateProto.LinkTrace.newBuilder().setStartMicros(trace.startMicros());
    for (int link = 0; link < trace.from().length; link++) {
      var steps =
          StateProto.History.newBuilder().setFrom(trace.from()[link]).setTo(trace.to()[link]);
      Arrays.stream(trace.histories().get(link).seconds()).forEach(steps::addSeconds);
      for (float delivery : trace.histories().get(link).delivery()) {
        steps.addDelivery(delivery);
      }
      out.addLinks(steps);
    }
    return out;
  }

  private static LinkTrace read(StateProto.LinkTrace in) {
    var links = in.getLinksList();
    return new LinkTrace(
        links.stream().mapToInt(StateProto.History::getFrom).toArray(),
        links.stream().mapToInt(StateProto.History::getTo).toArray(),
        links.stream()
            .map(
                link ->
                    new DeliveryHistory(
                        link.getSecondsList().stream().mapToLong(second -> second).toArray(),
                        floats(link.getDeliveryList())))
            .toList(),
        in.getStartMicros());
  }

  private static StateProto.Signals.Builder write(AudibleLinks heard) {
    var out = StateProto.Signals.newBuilder();
    Arrays.stream(heard.start()).forEach(out::addStart);
    for (int link = 0; link < heard.hearer().length; link++) {
      out.addHearer(heard.hearer()[link]).addDelivery((float) heard.delivery(link));
    }
    return out;
  }

  private static AudibleLinks read(StateProto.Signals in) {
    return new AudibleLinks(
        ints(in.getStartList()), ints(in.getHearerList()), floats(in.getDeliveryList()), null, 1);
  }

  private static StateProto.Disk.Builder write(DiscLinks radio) {
    var out = StateProto.Disk.newBuilder().setRangeMetres(radio.rangeMetres());
    out.setInterferenceMetres(radio.interferenceMetres()).setTxRatio(radio.txRatio());
    Arrays.stream(radio.motes().rangesMetres()).forEach(out::addOwnRangeMetres);
    if (radio.fading() instanceof DistanceFading.Square square) {
      out.setSquare(StateProto.Square.newBuilder().setNear(square.near()).setEdge(square.edge()));
    } else if (radio.fading() instanceof DistanceFading.Logistic curve) {
      var logistic = StateProto.Logistic.newBuilder().setEdgeDb(curve.edgeDb());
      out.setLogistic(logistic.setExponent(curve.exponent()).setNoiseDb(curve.noiseDb()));
    }
    return out;
  }

  private static DiscLinks read(StateProto.Disk in, double minDelivery, BitSet endDevices) {
    var curve = in.getLogistic();
    DistanceFading fading =
        in.hasLogistic()
            ? new DistanceFading.Logistic(
                curve.getEdgeDb(), curve.getExponent(), curve.getNoiseDb())
            : new DistanceFading.Square(in.getSquare().getNear(), in.getSquare().getEdge());
    var motes = new NodeRadioTraits(doubles(in.getOwnRangeMetresList()), endDevices);
    return new DiscLinks(
        in.getRangeMetres(),
        in.getInterferenceMetres(),
        in.getTxRatio(),
        fading,
        minDelivery,
        motes);
  }

  private static Field read(StateProto.Field in) {
    var positions =
        new Positions(doubles(in.getXList()), doubles(in.getYList()), doubles(in.getZList()));
    BitSet endDevices = BitSet.valueOf(in.getEndDevices().toByteArray());
    var loss = in.getLogDistance();
    Propagation propagation =
        switch (in.getLinkedByCase()) {
          case DISK -> read(in.getDisk(), in.getMinDelivery(), endDevices);
          case LOG_DISTANCE ->
              new LogDistanceLinks(
                  loss.getNearDb(),
                  loss.getExponent(),
                  loss.getShadowingDb(),
                  loss.getWeakestDb(),
                  loss.getSeed(),
                  in.getMinDelivery(),
                  endDevices);
          default ->
              new Propagation.Measured(
                  read(in.getMeasured()),
                  in.getMinDelivery(),
                  endDevices,
                  in.hasTrace() ? read(in.getTrace()) : null);
        };
    return Field.of(
        positions,
        ints(in.getNumberAtList()),
        in.getGateways(),
        propagation,
        in.hasNoise() ? read(in.getNoise()) : null,
        BitSet.valueOf(in.getMains().toByteArray()));
  }

  private static RecordedNoise read(StateProto.Noise in) {
    return new RecordedNoise(
        new NoiseTrace(in.getDbm().toByteArray(), in.getFloorDbm()),
        in.hasArea() ? ActionCodec.read(in.getArea()) : null);
  }

  private static StateProto.Conditions.Builder write(FieldSettings conditions) {
    var out = StateProto.Conditions.newBuilder();
    for (Setting<?> setting : conditions.settings().settings()) {
      out.addSettings(
          StateProto.Setting.newBuilder()
              .setKey(setting.key())
              .addAllTexts(conditions.settings().texts(setting)));
    }
    if (conditions.mobility() instanceof Mobility.Waypoint waypoint) {
      out.setWaypointMetresPerSecond(waypoint.metresPerSecond());
    } else if (conditions.mobility() instanceof Mobility.Trace trace) {
      out.setTrace(write(trace.node(), trace.seconds(), trace.x(), trace.y()));
    } else if (conditions.mobility() instanceof Mobility.Course course) {
      out.setCourse(write(course.node(), course.seconds(), course.x(), course.y()));
    }
    return out;
  }

  private static StateProto.Trace.Builder write(
      int[] node, double[] seconds, double[] x, double[] y) {
    var out = StateProto.Trace.newBuilder();
    for (int i = 0; i < node.length; i++) {
      out.addNode(node[i]).addSeconds(seconds[i]).addX(x[i]).addY(y[i]);
    }
    return out;
  }

  private static FieldSettings read(StateProto.Conditions in) {
    var trace = in.hasCourse() ? in.getCourse() : in.getTrace();
    int[] node = ints(trace.getNodeList());
    double[] seconds = doubles(trace.getSecondsList());
    double[] x = doubles(trace.getXList());
    double[] y = doubles(trace.getYList());
    Mobility mobility =
        switch (in.getMobilityCase()) {
          case WAYPOINT_METRES_PER_SECOND -> new Mobility.Waypoint(in.getWaypointMetresPerSecond());
          case TRACE -> new Mobility.Trace(node, seconds, x, y);
          case COURSE -> new Mobility.Course(node, seconds, x, y);
          case MOBILITY_NOT_SET -> null;
        };
    Scenario settings = Scenario.EMPTY;
    for (var given : in.getSettingsList()) {
      settings =
          settings.with(
              Settings.named(given.getKey(), ""), given.getTextsList().toArray(String[]::new));
    }
    return new FieldSettings(settings, mobility);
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
