package org.rollcall.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.field.Positions;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.RadioState;

/** Whose radio works right now: deaths, revivals, jamming and batteries. */
public final class NodeHealth {
  private static final byte DEAD = 1;
  private static final byte JAMMED = 2;
  private static final byte BOOTING = 4;

  /** An area that is jammed until a time. */
  record Jamming(Area area, long untilMicros) {}

  /** By node: 0 if its radio works, or else why not. The flood reads it once for every link. */
  public final byte[] trouble;

  /** By node: the meter reading at which its battery is empty. Empty where there is no limit. */
  final double[] emptyAtPicojoules;

  final int[] changes;
  final List<Jamming> jammings = new ArrayList<>();

  private final EnergyMeter meter;
  private final Field field;
  private final double batteryPicojoules;
  private final List<FieldChange> incidents = new ArrayList<>();
  private final List<Integer> drained = new ArrayList<>();
  private @Nullable NodeLiveness published;
  private long version;
  private long withdrawals;
  private boolean unsettled = true;
  private @Nullable Positions settledAt;

  NodeHealth(Field field, double batteryJoules, EnergyMeter meter) {
    int nodes = field.links().nodes();
    this.meter = meter;
    this.field = field;
    trouble = new byte[nodes];
    changes = new int[nodes];
    batteryPicojoules = Math.floor(batteryJoules * FrameTiming.PICOJOULES_PER_JOULE);
    emptyAtPicojoules = new double[Double.isFinite(batteryJoules) ? nodes : 0];
    Arrays.fill(emptyAtPicojoules, batteryPicojoules);
  }

  /** Changes whenever {@link #trouble} may have. */
  public long version() {
    return version;
  }

  boolean dead(int node) {
    return (trouble[node] & DEAD) != 0;
  }

  /** Whether a node can send or receive now. One whose battery has run out dies here. */
  public boolean onAir(int node) {
    if (hasBattery(node) && !dead(node) && meter.picojoules(node) >= emptyAtPicojoules[node]) {
      drain(node);
    }
    return trouble[node] == 0;
  }

  public boolean hasBatteries() {
    return emptyAtPicojoules.length > 0;
  }

  /** Whether a node can run out, which a wired node and a sensor on the mains cannot. */
  public boolean hasBattery(int node) {
    return hasBatteries() && !field.links().wired(node) && !field.mains().get(node);
  }

  public boolean jammed(int node) {
    return (trouble[node] & JAMMED) != 0;
  }

  /** What is left in a sensor's battery. */
  public double chargePicojoules(int node) {
    return emptyAtPicojoules[node] - meter.picojoules(node);
  }

  /** Takes from a sensor's battery what no meter has counted. */
  public void withdraw(int node, double picojoules) {
    if (hasBattery(node) && picojoules > 0) {
      emptyAtPicojoules[node] -= picojoules;
      withdrawals++;
    }
  }

  /** Changes with each {@link #withdraw}. */
  public long withdrawals() {
    return withdrawals;
  }

  /** Stops a sensor whose battery is empty. */
  public void drain(int node) {
    toggle(node);
    drained.add(node);
  }

  /** Of so many frames of one length, how many a node begins before its battery is empty. */
  public int affordable(int node, int frames, RadioState doing, int frameBytes) {
    if (!hasBattery(node)) {
      return frames;
    }
    double picojoulesEach = FrameTiming.MICROS_PER_BYTE * frameBytes * meter.microwatts(doing);
    return (int) Math.min(frames, Math.ceil(Math.max(0, chargePicojoules(node)) / picojoulesEach));
  }

  void kill(int[] nodes, long nowMicros) {
    Arrays.stream(nodes).forEach(this::toggle);
    incidents.add(new FieldChange(FieldChange.Kind.KILLED, nowMicros, nodes));
  }

  void revive(int[] nodes, long nowMicros) {
    for (int node : nodes) {
      toggle(node);
      trouble[node] |= BOOTING;
      unsettled = true;
      if (emptyAtPicojoules.length > 0) {
        emptyAtPicojoules[node] = meter.picojoules(node) + batteryPicojoules;
      }
    }
    incidents.add(new FieldChange(FieldChange.Kind.REVIVED, nowMicros, nodes));
  }

  void jam(Jamming jamming, Positions positions, long nowMicros) {
    jammings.add(jamming);
    unsettled = true;
    incidents.add(
        new FieldChange(
            FieldChange.Kind.JAMMED,
            nowMicros,
            cover(jamming.area(), positions),
            new FieldAction.Jam(jamming.area(), jamming.untilMicros() - nowMicros)));
  }

  /** Between rounds: revived sensors come on air, jams end, and sensors move in and out of them. */
  @SuppressWarnings("ReferenceEquality") // Positions are replaced when anyone moves.
  void settle(Positions positions, long nowMicros) {
    boolean anyEnded = jammings.removeIf(jamming -> jamming.untilMicros() <= nowMicros);
    if (!unsettled && !anyEnded && (jammings.isEmpty() || positions == settledAt)) {
      return;
    }
    unsettled = false;
    settledAt = positions;
    version++;
    for (int node = 0; node < trouble.length; node++) {
      trouble[node] &= DEAD;
    }
    jammings.forEach(jamming -> cover(jamming.area(), positions));
  }

  /** Makes an incident of the sensors that have been drained since the last. */
  public void noteDrained(long nowMicros) {
    if (!drained.isEmpty()) {
      incidents.add(
          new FieldChange(
              FieldChange.Kind.DRAINED,
              nowMicros,
              drained.stream().mapToInt(node -> node).toArray()));
      drained.clear();
    }
  }

  /** Call before the meter restarts, so that what was spent stays spent. */
  void carryBatteriesOver() {
    for (int node = 0; node < emptyAtPicojoules.length; node++) {
      emptyAtPicojoules[node] -= meter.picojoules(node);
    }
  }

  /** The same object for as long as no one dies or returns. */
  NodeLiveness lives() {
    if (published == null) {
      published = new NodeLiveness(changes.clone());
    }
    return published;
  }

  public List<FieldChange> takeIncidents() {
    List<FieldChange> taken = List.copyOf(incidents);
    incidents.clear();
    return taken;
  }

  private int[] cover(Area area, Positions positions) {
    int[] nodes =
        IntStream.range(0, trouble.length).filter(node -> area.contains(positions, node)).toArray();
    for (int node : nodes) {
      trouble[node] |= JAMMED;
    }
    version++;
    return nodes;
  }

  private void toggle(int node) {
    trouble[node] ^= DEAD;
    changes[node]++;
    version++;
    published = null;
  }
}
