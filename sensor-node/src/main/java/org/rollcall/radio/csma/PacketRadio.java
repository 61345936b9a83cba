package org.rollcall.radio.csma;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.mote.Packet;
import org.rollcall.mote.StationFirmware;
import org.rollcall.mote.chip.Frame;
import org.rollcall.mote.chip.News;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.chip.Stimulus;
import org.rollcall.mote.sleep.DutyCycle;
import org.rollcall.protocol.Query;
import org.rollcall.radio.StepOutcome;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;

/**
 * Runs a field's chips in windows of one processing delay. Nothing that a mote does in a window can
 * touch the air within it, so the window's cues may go to all motes at once, in any JVM, and their
 * orders are taken in the order of the cues. That is why one seed gives one result.
 */
public final class PacketRadio {
  /** The most stimuli in one exchange, so that it fits one message between JVMs. */
  private static final int MAX_STIMULI = 1500;

  /** Orders on their way from a mote to its chip. They lapse if the mote restarts meanwhile. */
  private record Pending(long micros, Transceiver chip, int starts, Orders orders) {}

  private final FieldState state;
  private final Mac mac;
  private final TransceiverUpdater updater;
  private final StationFirmware station;
  private final EventQueue alarms = new EventQueue();
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Queue<MoteEvent> cues = new ArrayDeque<>();
  private final Queue<FieldAction> actions = new ArrayDeque<>();
  private @Nullable FrameCapture capture;
  private @Nullable ObservedTree tree;
  private NodeLiveness before;
  private long idleUntil;

  public PacketRadio(FieldState state) {
    this.state = state;
    this.before = state.lives();
    long seed = state.conditions().seed();
    this.station = new StationFirmware(seed);
    DutyCycle cycle = state.conditions().dutyCycle();
    if (cycle != null) {
      station.checkBy(cycle);
    }
    this.mac =
        new Mac(
            state.field().numberAt(),
            TransceiverUpdater.reach(state),
            state.conditions().settings().value(Settings.LOSS),
            seed,
            state.meter(),
            new Firmwares());
    this.updater = new TransceiverUpdater(state, mac, chip -> restart(chip, false));
  }

  public void captureTo(FrameCapture sink) {
    capture = sink;
  }

  /** Starts a round. It goes on through {@link #nextCues} and {@link #obey}. */
  public void beginRound(byte[] query) {
    state.beginRound(Query.decode(query).diagnosis());
    updater.follow();
    before = state.lives();
    order(mac.chips[Field.STATION], mac.now(), station.flood(mac.now(), query));
    tree = new ObservedTree(state.field(), query, station.round());
  }

  /** Starts a step between rounds, in which idle time passes for the motes too. */
  public void beginActions(List<FieldAction> between) {
    updater.follow();
    before = state.lives();
    tree = null;
    actions.addAll(between);
  }

  /** Gives a live sensor a new actor, which has its flags and nothing else. */
  public void move(int node) {
    Transceiver chip = mac.chips[node];
    if (chip.powered) {
      cues.add(new MoteEvent.Stop(node));
      mac.power(chip, true);
      restart(chip, true);
    }
  }

  /** Runs until there is something to tell the motes. It gives nothing once the step is over. */
  public List<MoteEvent> nextCues() {
    while (cues.isEmpty()) {
      if (!station.closed()) {
        runWindow(Orders.NEVER);
      } else if (mac.now() < idleUntil) {
        runWindow(idleUntil);
      } else if (actions.isEmpty()) {
        break;
      } else {
        act(actions.remove());
      }
    }
    List<MoteEvent> next = new ArrayList<>(Math.min(MAX_STIMULI, cues.size()));
    for (int stimuli = 0; stimuli < MAX_STIMULI && !cues.isEmpty(); ) {
      MoteEvent cue = cues.remove();
      next.add(cue);
      stimuli += cue instanceof MoteEvent.Tell tell ? tell.news().count() : 1;
    }
    return next;
  }

  /** Takes a mote's answer, in the order of the cues. The station's radio answers here. */
  public void obey(MoteEvent cue, @Nullable Orders answer) {
    Transceiver chip = mac.chips[cue.node()];
    if (cue instanceof MoteEvent.Tell tell) {
      boolean own = chip.node == Field.STATION;
      if (tell.news().micros() > chip.startedAt) {
        order(chip, tell.news().micros(), own ? station.react(tell.news()) : answer);
      }
    } else if (cue instanceof MoteEvent.Start start && start.micros() == chip.startedAt) {
      order(chip, start.micros(), answer);
    }
  }

  /** What the station's children have sent in the round. */
  public List<byte[]> replies() {
    return tree == null ? List.of() : station.replies();
  }

  /** Ends the step, with the meter and the field brought up to date. */
  public StepOutcome finish() {
    updater.settle();
    state.advanceTo(mac.now());

    return StepOutcome.ofRound(
        before, tree == null ? null : tree.close(state.meter(), station.overheard()), state);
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

  /** Skips to the first cue, and goes on for as long as no answer to it can take effect. */
  private void runWindow(long limit) {
    long end = limit;
    while (true) {
      long ordersAt = pending.isEmpty() ? Orders.NEVER : pending.element().micros();
      long next =
          Math.min(
              Math.min(updater.nextMicros(), mac.nextMicros()),
              Math.min(ordersAt, alarms.nextMicros()));
      if (next >= end) {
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
        ring(mac.chips[alarms.take()]);
      }
      if (!cues.isEmpty()) {
        end = Math.min(end, next + Orders.DELAY_MICROS);
      }
    }
  }

  private void order(Transceiver chip, long micros, @Nullable Orders orders) {
    if (orders != null) {
      pending.add(new Pending(micros + Orders.DELAY_MICROS, chip, chip.starts, orders));
    }
  }

  private void carryOut(Pending due) {
    Transceiver chip = due.chip();
    Orders orders = due.orders();
    if (due.starts() != chip.starts) {
      return;
    }
    chip.mutedRound = orders.mutedRound();
    chip.keepsMuted = orders.keepsMuted();
    if (orders.alarmMicros() != chip.alarmAt) {
      chip.alarmAt = Math.max(mac.now(), orders.alarmMicros());
      if (chip.alarmAt != Orders.NEVER) {
        alarms.add(chip.alarmAt, 0, chip.node);
      }
    }
    if (orders.listening() != chip.listening) {
      chip.listening = orders.listening();
      mac.phy.refresh(chip, mac.now());
    }
    if (orders.send() != null) {
      mac.send(chip, orders.send());
    }
  }

  private void ring(Transceiver chip) {
    if (chip.alarmAt == mac.now()) {
      chip.alarmAt = Orders.NEVER;
      wake(chip, Stimulus.Signal.ALARM);
    }
  }

  private void wake(Transceiver chip, Stimulus stimulus) {
    cues.add(
        new MoteEvent.Tell(
            chip.node, new News(mac.now(), stimulus, chip.waiting, chip.waitingCount + 1)));
    chip.waiting = null;
    chip.waitingCount = 0;
  }

  private void restart(Transceiver chip, boolean recalls) {
    if (chip.node == Field.STATION) {
      return;
    }
    chip.starts++;
    chip.startedAt = mac.now();
    chip.alarmAt = Orders.NEVER;
    chip.mutedRound = Orders.NO_ROUND;
    chip.waiting = null;
    chip.waitingCount = 0;
    cues.add(
        chip.powered
            ? new MoteEvent.Start(chip.node, mac.now(), recalls)
            : new MoteEvent.Stop(chip.node));
  }

  /** The layer above the MAC. */
  private final class Firmwares implements Mac.User {
    @Override
    public void tell(Transceiver chip, Stimulus stimulus) {
      boolean muted = stimulus == Stimulus.Signal.GARBLED && chip.mutedRound != Orders.NO_ROUND;
      if (stimulus instanceof Stimulus.Heard heard) {
        Frame frame = heard.frame();
        if (frame.destination() != chip.address) {
          muted = new Packet(frame.payload()).isMutedIn(chip.mutedRound);
        } else if (tree != null) {
          tree.see(frame);
        }
      }
      if (!muted || (chip.keepsMuted && chip.waitingCount == News.MAX_WAITING)) {
        wake(chip, stimulus);
      } else if (chip.keepsMuted) {
        chip.waiting = new News(mac.now(), stimulus, chip.waiting, ++chip.waitingCount);
      }
    }

    @Override
    public void onAir(@Nullable Frame frame, int sequence) {
      if (capture != null) {
        capture.add(mac.now(), MacFrame.encode(frame, sequence));
      }
    }
  }
}
