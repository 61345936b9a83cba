package org.rollcall.radio.csma;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Mote;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.StepOutcome;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;

/**
 * Runs a field's chips in windows of one reaction time. Nothing that a mote does in a window can
 * touch the air within it, so the window's events may go to all motes at once, in any JVM, and
 * their orders are taken in the order of the events. That is why one seed gives one result.
 */
public final class PacketRadio {

  /** The most events in one exchange, so that it fits one message between JVMs. */
  private static final int MAX_INPUTS = 1500;

  /** Orders on their way from a mote to its chip. They lapse if the mote restarts meanwhile. */
  private record Pending(long micros, Transceiver chip, int starts, ChipOrders orders) {}

  private final FieldState state;
  private final Mac mac;
  private final TransceiverUpdater updater;
  private final EventQueue wakeUps = new EventQueue();
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Queue<MoteInput> inputs = new ArrayDeque<>();
  private final Queue<FieldAction> actions = new ArrayDeque<>();
  private final List<MoteObserver> observers = new ArrayList<>();
  private final List<byte[]> serial = new ArrayList<>();
  private @Nullable FrameCapture capture;
  private @Nullable ObservedTree tree;
  private NodeLiveness before;
  private long idleUntil;
  private boolean awaitsStation;
  private boolean failed;

  public PacketRadio(FieldState state) {
    this.state = state;
    this.before = state.lives();
    this.mac =
        new Mac(
            state.field().numberAt(),
            SignalReach.of(state),
            state.conditions().settings(),
            state.conditions().seed(),
            state.meter(),
            new Motes());
    this.updater = new TransceiverUpdater(state, mac, this::restart);
  }

  /** What the motes of a field know of their hardware, and the firmware that they run. */
  public static MoteModel motesOf(FieldState state, Supplier<Firmware> firmware) {
    Scenario settings = state.conditions().settings();
    int sensors = state.field().sensors();
    return new MoteModel(
        firmware,
        state.conditions().firmwareSettings(),
        state.conditions().seed(),
        sensors,
        MacFrame.maxPayload(sensors),
        settings.value(Settings.DRIFT_PPM),
        sensitivityDbm(settings),
        settings.value(Settings.START_UP_TIME));
  }

  /** What a mote is told of its receiver. */
  public static int sensitivityDbm(Scenario settings) {
    return (int) Math.round(settings.value(Settings.NOISE_FLOOR) + BitErrors.SENSITIVITY_DB);
  }

  public void captureTo(FrameCapture sink) {
    capture = sink;
  }

  public void observe(MoteObserver observer) {
    observers.add(observer);
  }

  /**
   * Starts a round: the station gets a message on its serial line, and the field runs until the
   * station writes one back. It goes on through {@link #nextInputs} and {@link #obey}.
   */
  public void beginRound(byte[] message) {
    state.beginRound();
    beginActions(List.of());
    tree = new ObservedTree(state.field());
    awaitsStation = true;
    inputs.add(new MoteInput(Field.STATION, mac.now(), new ChipEvent.Serial(message)));
  }

  /** Starts a step between rounds, in which idle time passes for the motes too. */
  public void beginActions(List<FieldAction> between) {
    updater.follow();
    before = state.lives();
    tree = null;
    serial.clear();
    actions.addAll(between);
  }

  /** Reboots a live sensor, so that its new actor can start in another JVM. */
  public void move(int node) {
    Transceiver chip = mac.chips[node];
    if (chip.powered) {
      inputs.add(new MoteInput(node, mac.now(), ChipEvent.Signal.POWER_OFF));
      mac.power(chip, true);
      restart(chip);
    }
  }

  /** Runs until there is something to tell the motes. It gives nothing once the step is over. */
  public List<MoteInput> nextInputs() {
    while (inputs.isEmpty() && !failed) {
      if (awaitsStation) {
        runWindow(ChipOrders.NEVER);
      } else if (mac.now() < idleUntil) {
        runWindow(idleUntil);
      } else if (actions.isEmpty()) {
        break;
      } else {
        act(actions.remove());
      }
    }
    int count = failed ? 0 : Math.min(MAX_INPUTS, inputs.size());
    List<MoteInput> next = new ArrayList<>(count);
    while (next.size() < count) {
      next.add(inputs.remove());
    }
    state.meter().moteEvents += count;
    return next;
  }

  /** Takes a mote's answer, in the order of the inputs. */
  public void obey(MoteInput input, @Nullable ChipOrders orders) {
    if (orders == null || failed) {
      return;
    }
    Transceiver chip = mac.chips[input.node()];
    boolean ofThisLife =
        input.event() == ChipEvent.Signal.BOOT
            ? input.micros() == chip.startedAt
            : input.micros() > chip.startedAt || chip.node == Field.STATION;
    if (ofThisLife) {
      pending.add(new Pending(input.micros() + Mote.REACTION_MICROS, chip, chip.starts, orders));
    }
    for (int at = 0; at < orders.outputs().size(); at++) {
      take(input, orders.outputs().get(at));
    }
  }

  /** What the station has written to its serial line in this step. */
  public List<byte[]> serial() {
    return List.copyOf(serial);
  }

  /** Ends the step, with the meter and the field brought up to date. */
  public StepOutcome finish() {
    updater.settle();
    state.advanceTo(mac.now());
    return StepOutcome.ofRound(before, tree == null ? null : tree.close(state.meter()), state);
  }

  private void take(MoteInput input, MoteOutput output) {
    if (output instanceof MoteOutput.Serial written && awaitsStation) {
      serial.add(written.message());
      awaitsStation = false;
    } else if (output instanceof MoteOutput.Metric metric && tree != null) {
      tree.see(input.node(), metric);
    }
    failed |= output instanceof MoteOutput.Failure;
    observers.forEach(observer -> observer.see(input.node(), input.micros(), output));
  }

  private void act(FieldAction action) {
    if (action instanceof FieldAction.Idle idle) {
      idleUntil = mac.now() + idle.micros();
    } else {
      updater.follow();
      state.act(action);
      updater.follow();
    }
  }

  /** Skips to the first input, and goes on for as long as no answer to it can take effect. */
  private void runWindow(long limit) {
    long end = limit;
    while (true) {
      long ordersAt = pending.isEmpty() ? ChipOrders.NEVER : pending.element().micros();
      long next =
          Math.min(
              Math.min(updater.nextMicros(), mac.nextMicros()),
              Math.min(ordersAt, wakeUps.nextMicros()));
      if (next >= end) {
        if (end == ChipOrders.NEVER) {
          throw new IllegalStateException("the station's firmware will never answer its computer");
        }
        mac.advanceTo(end);
        return;
      }
      mac.advanceTo(next);
      if (next == updater.nextMicros()) {
        updater.step();
      } else if (next == mac.nextMicros()) {
        mac.step();
      } else if (next == ordersAt) {
        carryOut(pending.remove());
      } else {
        wake(mac.chips[wakeUps.take()]);
      }
      if (!inputs.isEmpty()) {
        end = Math.min(end, next + Mote.REACTION_MICROS);
      }
    }
  }

  private void carryOut(Pending due) {
    Transceiver chip = due.chip();
    ChipOrders orders = due.orders();
    if (due.starts() != chip.starts) {
      return;
    }
    chip.overhearing = orders.overhearing();
    if (orders.wakeMicros() != chip.wakeAt) {
      chip.wakeAt = Math.max(mac.now(), orders.wakeMicros());
      if (chip.wakeAt != ChipOrders.NEVER) {
        wakeUps.add(chip.wakeAt, 0, chip.node);
      }
    }
    // The send comes first, so that a radio which is to send and then sleep stays on for it.
    if (orders.send() != null) {
      mac.send(chip, orders.send());
    }
    if (orders.listening() != chip.listening) {
      chip.listening = orders.listening();
      mac.phy.refresh(chip, mac.now());
    }
  }

  private void wake(Transceiver chip) {
    if (chip.wakeAt == mac.now()) {
      chip.wakeAt = ChipOrders.NEVER;
      inputs.add(new MoteInput(chip.node, mac.now(), ChipEvent.Signal.WAKE_UP));
    }
  }

  private void restart(Transceiver chip) {
    chip.starts++;
    chip.startedAt = mac.now();
    chip.wakeAt = ChipOrders.NEVER;
    chip.overhearing = false;
    ChipEvent event = chip.powered ? ChipEvent.Signal.BOOT : ChipEvent.Signal.POWER_OFF;
    inputs.add(new MoteInput(chip.node, mac.now(), event));
  }

  /** The layer above the MAC. */
  private final class Motes implements Mac.User {
    @Override
    public void tell(Transceiver chip, ChipEvent event) {
      inputs.add(new MoteInput(chip.node, mac.now(), event));
    }

    @Override
    public void onAir(@Nullable DataFrame frame, int sequence) {
      if (capture != null) {
        capture.add(mac.now(), MacFrame.encode(frame, sequence));
      }
    }
  }
}
