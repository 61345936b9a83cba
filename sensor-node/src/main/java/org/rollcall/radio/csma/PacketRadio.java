package org.rollcall.radio.csma;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Mote;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.StepOutcome;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeHealth;
import org.rollcall.state.NodeLiveness;

/**
 * Takes the field's steps under the packet radio, in the station's JVM. It runs the channel from
 * one fault or move to the next, and shows what comes of it in the order of emulated time. Other
 * threads may read the field's state meanwhile, if they hold its lock.
 */
public final class PacketRadio {
  private final FieldState state;
  private final Channel channel;
  private final LongConsumer clock;
  private final List<MoteObserver> observers = new CopyOnWriteArrayList<>();
  private final List<byte[]> serial = new ArrayList<>();

  /** The wired nodes that have yet to answer in this round. */
  private final BitSet awaited = new BitSet();

  /** What one wired node has sent another, in order of arrival. */
  private final Queue<MoteInput> onTheWire = new ArrayDeque<>();

  private volatile @Nullable FrameCapture capture;
  private volatile @Nullable Consumer<ChannelRecord> trace;
  private @Nullable ObservedTree tree;
  private NodeLiveness livesAtStart;
  private boolean failed;

  private long now;
  private long nextEventMicros;
  private long stepEndMicros;
  private long settledMicros;

  // What the channel was last told.
  private long healthVersion = -1;
  private long withdrawals;
  private long movedAtMicros;

  /** Tells the clock of the emulated time, several times a second. */
  public PacketRadio(FieldState state, Channel channel, LongConsumer clock) {
    this.state = state;
    this.channel = channel;
    this.clock = clock;
    this.livesAtStart = state.lives();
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
        state.field().gateways(),
        MacFrame.maxPayload(sensors + state.field().gateways()),
        settings.value(Settings.DRIFT_PPM),
        sensitivityDbm(settings),
        settings.value(Settings.START_UP_TIME));
  }

  /** What a mote is told of its receiver. */
  public static int sensitivityDbm(Scenario settings) {
    return BitErrors.sensitivityDbm(settings.value(Settings.NOISE_FLOOR));
  }

  public void captureTo(FrameCapture sink) {
    capture = sink;
  }

  public void traceTo(Consumer<ChannelRecord> sink) {
    trace = sink;
  }

  public void observe(MoteObserver observer) {
    observers.add(observer);
  }

  /**
   * Runs a round: each live wired node gets a message on its serial line, and the field runs until
   * each has written one back or has died.
   */
  public StepOutcome round(byte[] message) {
    synchronized (state) {
      state.beginRound();
    }
    NodeLiveness before = begin(new ObservedTree(state.field()));
    livesAtStart = before;
    state.field().links().wiredNodes().filter(before::alive).forEach(awaited::set);
    stepEndMicros = awaited.isEmpty() ? now : ChipOrders.NEVER;
    run(
        now,
        null,
        awaited.stream()
            .mapToObj(node -> new MoteInput(node, now, new ChipEvent.Serial(message)))
            .toList(),
        false);
    runToEndOfStep();
    return finish(before);
  }

  /** Acts between rounds. Idle time passes for the motes too. */
  public StepOutcome act(List<FieldAction> actions) {
    NodeLiveness before = begin(null);
    for (FieldAction action : actions) {
      if (action instanceof FieldAction.Idle idle) {
        stepEndMicros = now + idle.micros();
        runToEndOfStep();
      } else {
        follow();
        synchronized (state) {
          state.act(action);
        }
        follow();
      }
    }
    return finish(before);
  }

  /** What the wired nodes have written to their serial lines in the last round. */
  public List<byte[]> serial() {
    return List.copyOf(serial);
  }

  /** Takes records in their order. The first failure is the last that counts. */
  public void show(List<ChannelRecord> records) {
    synchronized (state) {
      for (ChannelRecord record : records) {
        FrameCapture sink = capture;
        Consumer<ChannelRecord> traced = trace;
        if (failed) {
          return;
        } else if (traced != null) {
          traced.accept(record);
        }
        if (record instanceof ChannelRecord.Said said) {
          take(said);
        } else if (record instanceof ChannelRecord.OnAir sent && sink != null) {
          sink.add(sent.micros(), sent.frame());
        } else if (record instanceof ChannelRecord.Drained) {
          state.health().drain(record.node());
          state.health().noteDrained(record.micros());
        }
      }
    }
  }

  private void take(ChannelRecord.Said said) {
    MoteOutput output = said.output();
    if (output instanceof MoteOutput.Serial written && !awaited.isEmpty()) {
      serial.add(written.message());
      stopAwaiting(said.node(), said.micros() + Mote.REACTION_MICROS);
    } else if (output instanceof MoteOutput.Wire sent) {
      var event = new ChipEvent.Wire(said.node(), sent.message());
      state
          .field()
          .links()
          .wiredNodes()
          .filter(node -> node != said.node())
          .forEach(
              node ->
                  onTheWire.add(new MoteInput(node, said.micros() + Mote.REACTION_MICROS, event)));
    } else if (output instanceof MoteOutput.Metric metric && tree != null) {
      tree.see(said.node(), metric);
    }
    failed = output instanceof MoteOutput.Failure;
    observers.forEach(observer -> observer.see(said.node(), said.micros(), output));
  }

  private void stopAwaiting(int node, long micros) {
    awaited.clear(node);
    stepEndMicros = awaited.isEmpty() ? micros : stepEndMicros;
  }

  private NodeLiveness begin(@Nullable ObservedTree ofStep) {
    tree = ofStep;
    serial.clear();
    follow();
    synchronized (state) {
      return state.lives();
    }
  }

  /** A move matters only once the channel has work. */
  private void runToEndOfStep() {
    while (now < stepEndMicros && !failed) {
      long changeMicros;
      synchronized (state) {
        long moveMicros = state.nextMoveMicros();
        changeMicros =
            Math.min(state.nextFaultMicros(), now < moveMicros ? moveMicros : nextEventMicros);
      }
      long wireMicros = onTheWire.isEmpty() ? ChipOrders.NEVER : onTheWire.element().micros();
      if (changeMicros <= now || channel.wantsConditions()) {
        follow();
      } else if (wireMicros <= now) {
        List<MoteInput> due = new ArrayList<>();
        while (!onTheWire.isEmpty() && onTheWire.element().micros() <= now) {
          due.add(onTheWire.remove());
        }
        run(now, null, due, false);
      } else if (Math.min(Math.min(stepEndMicros, wireMicros), nextEventMicros) == ChipOrders.NEVER
          && changeMicros == ChipOrders.NEVER) {
        throw new IllegalStateException("the station's firmware will never answer its computer");
      } else {
        run(Math.min(Math.min(stepEndMicros, wireMicros), changeMicros), null, List.of(), false);
      }
    }
  }

  private StepOutcome finish(NodeLiveness before) {
    settle();
    synchronized (state) {
      state.advanceTo(now);
      return StepOutcome.ofRound(before, tree == null ? null : tree.close(state.meter()), state);
    }
  }

  /** Brings the field to the channel's time, and the chips to the field. */
  private void follow() {
    settle();
    NodeConditions conditions;
    synchronized (state) {
      state.advanceTo(now);
      NodeHealth health = state.health();
      if (health.version() == healthVersion
          && health.withdrawals() == withdrawals
          && state.movedAtMicros() == movedAtMicros
          && !channel.wantsConditions()) {
        return;
      }
      healthVersion = health.version();
      withdrawals = health.withdrawals();
      movedAtMicros = state.movedAtMicros();
      conditions = NodeConditions.of(state);
      // One that has come back at the same instant has forgotten the round too.
      for (int node : awaited.stream().toArray()) {
        if (conditions.lives().changes()[node] != livesAtStart.changes()[node]) {
          stopAwaiting(node, now);
        }
      }
    }
    run(now, conditions, List.of(), true);
  }

  private void settle() {
    if (settledMicros != now) {
      run(now, null, List.of(), true);
    }
  }

  private void run(
      long untilMicros,
      @Nullable NodeConditions conditions,
      List<MoteInput> wired,
      boolean settles) {
    if (failed) {
      return;
    }
    Channel.Progress progress =
        channel.run(
            new Channel.Stretch(
                untilMicros,
                conditions,
                wired,
                settles,
                capture != null || trace != null,
                trace != null));
    now = progress.nowMicros();
    nextEventMicros = progress.nextMicros();
    settledMicros = settles ? now : settledMicros;
    show(progress.records());
    clock.accept(now);
  }
}
