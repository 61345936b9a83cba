package org.rollcall.radio.csma;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.function.BiConsumer;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.mote.chip.PayloadPrefix;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.FieldSettings;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;

/**
 * The transceivers of some regions, and the air at their antennas. One thread at a time runs it, a
 * window after another. Of the other parts it needs only their announcements. Each radio then meets
 * the same events in the same order however the field is divided, so one seed gives one result.
 */
public final class ChannelPart {
  /** A node knows this long beforehand what it will do to the air. */
  public static final long NOTICE_MICROS = Mac.TURNAROUND_MICROS;

  /**
   * Where windows are short, the motes of all parts react at multiples of this time. They then have
   * several windows' events at once, and their orders are still known a notice ahead.
   */
  private static final long BATCH_MICROS = Mote.REACTION_MICROS - NOTICE_MICROS;

  /** The motes of a part. */
  @FunctionalInterface
  public interface Motes {
    /** Gives each input to its mote, and passes on their answers in the order of the inputs. */
    void react(List<MoteInput> inputs, BiConsumer<MoteInput, ChipOrders> answers);
  }

  /**
   * Where a part stands after a window. It is one small object, since another core reads it.
   *
   * @param nextMicros when it next has work
   * @param stopMicros the time by which the station's JVM must see its records
   * @param announcements what the other parts must be told, which is given only once
   */
  public record Standing(
      long nextMicros, long stopMicros, int records, List<Announcement> announcements) {}

  /** Orders on their way from a mote to its chip. They lapse if the mote restarts meanwhile. */
  private record Pending(long micros, Transceiver chip, int starts, ChipOrders orders) {}

  private final Mac mac;
  private final EnergyMeter meter;
  private final Motes motes;
  private final BatteryWatch batteries;
  private final EventQueue wakeUps = new EventQueue();
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final List<MoteInput> inputs = new ArrayList<>();

  private final List<ChannelRecord> records = new ArrayList<>();
  private final BitSet own = new BitSet();

  /** An announcement may then reach other nodes than were near when it was made. */
  private final boolean linksChange;

  /** The nodes whose announcements pass between this part and the others. */
  private BitSet border = new BitSet();

  private List<Announcement> announcements = new ArrayList<>();
  private boolean captures;
  private long stopMicros = ChipOrders.NEVER;
  private long moteEvents;

  /** It runs no node until it is given some. */
  public ChannelPart(FieldState state, SignalReach reach, Motes motes) {
    FieldSettings conditions = state.conditions();
    this.meter = state.meter();
    this.motes = motes;
    this.linksChange = state.linksChange();
    this.mac =
        new Mac(
            state.field().numberAt(),
            reach,
            conditions.settings(),
            conditions.seed(),
            meter,
            new Driver());
    this.batteries = new BatteryWatch(mac, meter, this::announce, this::shutDown);
  }

  /** Lets time pass in which this part has nothing to do. */
  public void advanceTo(long micros) {
    mac.advanceTo(Math.max(mac.now(), micros));
  }

  /**
   * Runs these nodes from now on. Those that are new here boot with the next conditions.
   *
   * @param sinceMicros from when their time is yet to be counted
   */
  public void assign(BitSet nodes, long sinceMicros) {
    if (nodes.equals(own)) {
      return;
    }
    // A new radio has not heard the start of the frames on the air, so it must not hear their end.
    for (Transceiver chip : mac.chips) {
      if (chip != null && chip.sending != null) {
        mac.endFrame(chip, chip.sending);
      }
    }
    own.xor(nodes);
    for (int node = own.nextSetBit(0); node >= 0; node = own.nextSetBit(node + 1)) {
      if (nodes.get(node)) {
        mac.add(node).stateSince = sinceMicros;
      } else {
        power(mac.chip(node), false);
        mac.chip(node).makeRemote();
      }
    }
    own.clear();
    own.or(nodes);
    border = new BitSet();
    if (own.cardinality() < mac.chips.length) {
      if (linksChange) {
        border.set(0, mac.chips.length);
      } else {
        border = mac.reach.borderOf(own);
      }
    }
  }

  /** Brings the chips to the field: who has power, who is jammed, and who is near whom. */
  public void follow(NodeConditions conditions, SignalReach reach, NodeLiveness before) {
    mac.reach = reach;
    int[] lives = conditions.lives().changes();
    for (Transceiver chip : mac.chips) {
      if (chip == null) {
        continue;
      }
      if (chip.remote) {
        if (lives[chip.node] != before.changes()[chip.node]) {
          power(chip, false);
        }
        continue;
      }
      mac.phy.jam(chip, conditions.jammed().get(chip.node), mac.now());
      if (chip.life != lives[chip.node]) {
        chip.life = lives[chip.node];
        power(chip, conditions.lives().alive(chip.node));
      }
      chip.chargePicojoules = conditions.chargePicojoules(chip.node);
      batteries.check(chip);
    }
  }

  /** Gives a wired node a message, if the node is run here and has power. */
  public void overWire(MoteInput message) {
    if (own.get(message.node()) && mac.chip(message.node()).powered) {
      tell(mac.chip(message.node()), message.event());
    }
  }

  public void capture(boolean on) {
    captures = on;
  }

  /** Once on, it stays on. It must be switched on before the nodes boot. */
  public void trace(boolean on) {
    if (on && mac.phy.tracer == null) {
      mac.phy.trace(new RadioTracer(mac, records));
    }
  }

  public long nextMicros() {
    return Math.min(batchMicros(), nextEventMicros());
  }

  /**
   * Takes the announcements of the last window, and runs the events before a time. The window must
   * be no longer than a mote's reaction, nor than the notice if there are other parts.
   *
   * @param drains whether the motes must have reacted to all events when it ends
   */
  public Standing runWindow(List<Announcement> announced, long endMicros, boolean drains) {
    for (int at = 0; at < announced.size(); at++) {
      expect(announced.get(at));
    }
    for (long next = nextEventMicros(); next < endMicros; next = nextEventMicros()) {
      mac.advanceTo(next);
      if (next == batteries.nextMicros()) {
        batteries.step();
      } else if (next == mac.nextMicros()) {
        mac.step();
      } else if (next == ordersMicros()) {
        carryOut(pending.remove());
      } else {
        wake(mac.chip(EventQueue.node(wakeUps.take())));
      }
    }
    if (!inputs.isEmpty() && (drains || batchMicros() < endMicros)) {
      moteEvents += inputs.size();
      motes.react(inputs, this::obey);
      inputs.clear();
    }
    List<Announcement> fresh = List.of();
    if (!announcements.isEmpty()) {
      fresh = announcements;
      announcements = new ArrayList<>();
    }
    return new Standing(nextMicros(), stopMicros, records.size(), fresh);
  }

  public void takeRecords(List<ChannelRecord> into) {
    into.addAll(records);
    records.clear();
    stopMicros = ChipOrders.NEVER;
  }

  /** Charges every radio's time up to now. No other part may be doing so. */
  public void settle() {
    for (int node = own.nextSetBit(0); node >= 0; node = own.nextSetBit(node + 1)) {
      mac.phy.states.settle(mac.chip(node), mac.now());
    }
    meter.moteEvents += moteEvents;
    moteEvents = 0;
  }

  private long nextEventMicros() {
    return Math.min(
        Math.min(batteries.nextMicros(), mac.nextMicros()),
        Math.min(ordersMicros(), wakeUps.nextMicros()));
  }

  private long batchMicros() {
    return inputs.isEmpty()
        ? ChipOrders.NEVER
        : (inputs.get(0).micros() / BATCH_MICROS + 1) * BATCH_MICROS;
  }

  private long ordersMicros() {
    return pending.isEmpty() ? ChipOrders.NEVER : pending.element().micros();
  }

  private void announce(Announcement announcement) {
    if (border.get(announcement.node())) {
      announcements.add(announcement);
    }
  }

  private void expect(Announcement announcement) {
    int node = announcement.node();
    if (own.get(node) || !border.get(node)) {
      return;
    }
    if (announcement instanceof Announcement.Start start) {
      mac.expect(mac.remote(node), start);
    } else {
      batteries.expect(mac.remote(node), announcement.micros());
    }
  }

  private void obey(MoteInput input, ChipOrders orders) {
    Transceiver chip = mac.chip(input.node());
    long effective = input.micros() + Mote.REACTION_MICROS;
    pending.add(new Pending(effective, chip, chip.starts, orders));
    for (int at = 0; at < orders.outputs().size(); at++) {
      MoteOutput output = orders.outputs().get(at);
      records.add(new ChannelRecord.Said(chip.node, input.micros(), output));
      if (output instanceof MoteOutput.Serial
          || output instanceof MoteOutput.Wire
          || output instanceof MoteOutput.Failure) {
        stopMicros = Math.min(stopMicros, effective);
      }
    }
  }

  private void carryOut(Pending due) {
    Transceiver chip = due.chip();
    ChipOrders orders = due.orders();
    if (!chip.powered || due.starts() != chip.starts) {
      return;
    }
    chip.overhearing = orders.overhearing();
    chip.ignored = orders.ignored();
    if (orders.wakeMicros() != chip.wakeAt) {
      chip.wakeAt = Math.max(mac.now(), orders.wakeMicros());
      // A mote often goes back to a distant deadline, which is then in the queue already.
      if (chip.wakeAt != ChipOrders.NEVER && chip.wakeAt != chip.queuedWakeAt) {
        chip.queuedWakeAt = Math.max(chip.queuedWakeAt, chip.wakeAt);
        wakeUps.add(chip.wakeAt, 0, chip.node);
      }
    }
    // The send comes first, so that a radio which is to send and then sleep stays on for it.
    if (orders.send() != null) {
      mac.send(chip, orders.send());
    }
    if (orders.listening() != chip.listening) {
      chip.listening = orders.listening();
      mac.phy.states.refresh(chip, mac.now());
    }
  }

  private void wake(Transceiver chip) {
    if (chip.wakeAt == mac.now()) {
      chip.wakeAt = ChipOrders.NEVER;
      tell(chip, ChipEvent.Signal.WAKE_UP);
    }
  }

  private void shutDown(Transceiver chip) {
    power(chip, false);
    if (!chip.remote) {
      chip.life++;
      records.add(new ChannelRecord.Drained(chip.node, mac.now()));
    }
  }

  private void power(Transceiver chip, boolean on) {
    mac.power(chip, on);
    chip.starts++;
    chip.wakeAt = ChipOrders.NEVER;
    chip.batteryCheckAt = Transceiver.NONE;
    chip.shutdownAt = Transceiver.NONE;
    chip.overhearing = false;
    chip.ignored = PayloadPrefix.NONE;
    if (!chip.remote) {
      tell(chip, on ? ChipEvent.Signal.BOOT : ChipEvent.Signal.POWER_OFF);
    }
  }

  private void tell(Transceiver chip, ChipEvent event) {
    inputs.add(new MoteInput(chip.node, mac.now(), event));
  }

  /** The layer between the MAC and the firmware. */
  private final class Driver implements Mac.User {
    @Override
    public void received(Transceiver chip, DataFrame frame, Transmission transmission) {
      if (!PayloadPrefix.drops(chip.ignored, frame.destination(), frame.payload())) {
        int rssi = mac.phy.rssi(chip, transmission);
        tell(
            chip,
            new ChipEvent.Received(
                new Frame(frame.source(), frame.destination(), frame.payload(), rssi)));
      }
    }

    @Override
    public void sent(Transceiver chip, SendResult result) {
      if (mac.phy.tracer != null && !result.succeeded()) {
        records.add(new ChannelRecord.GaveUp(chip.node, mac.now(), result));
      }
      tell(chip, new ChipEvent.Sent(result));
    }

    @Override
    public void decided(Announcement.Start start) {
      announce(start);
    }

    @Override
    public void onAir(Announcement.Start start) {
      if (captures) {
        byte[] frame = MacFrame.encode(start.frame(), start.sequence());
        records.add(new ChannelRecord.OnAir(start.node(), start.micros(), frame));
      }
    }
  }
}
