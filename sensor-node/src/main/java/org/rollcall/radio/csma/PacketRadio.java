package org.rollcall.radio.csma;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Mote;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.chip.ChipOrders;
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
  private volatile @Nullable FrameCapture capture;
  private @Nullable ObservedTree tree;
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
   * Runs a round: the station gets a message on its serial line, and the field runs until the
   * station has written one back.
   */
  public StepOutcome round(byte[] message) {
    synchronized (state) {
      state.beginRound();
    }
    NodeLiveness before = begin(new ObservedTree(state.field()));
    stepEndMicros = ChipOrders.NEVER;
    run(now, null, message, false);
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

  /** What the station has written to its serial line in the last round. */
  public List<byte[]> serial() {
    return List.copyOf(serial);
  }

  /** Takes records in their order. The first failure is the last that counts. */
  public void show(List<ChannelRecord> records) {
    synchronized (state) {
      for (ChannelRecord record : records) {
        FrameCapture sink = capture;
        if (failed) {
          return;
        } else if (record instanceof ChannelRecord.Said said) {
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
    if (output instanceof MoteOutput.Serial written && stepEndMicros == ChipOrders.NEVER) {
      serial.add(written.message());
      stepEndMicros = said.micros() + Mote.REACTION_MICROS;
    } else if (output instanceof MoteOutput.Metric metric && tree != null) {
      tree.see(said.node(), metric);
    }
    failed = output instanceof MoteOutput.Failure;
    observers.forEach(observer -> observer.see(said.node(), said.micros(), output));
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
      if (changeMicros <= now || channel.wantsConditions()) {
        follow();
      } else if (Math.min(stepEndMicros, nextEventMicros) == ChipOrders.NEVER
          && changeMicros == ChipOrders.NEVER) {
        throw new IllegalStateException("the station's firmware will never answer its computer");
      } else {
        run(Math.min(stepEndMicros, changeMicros), null, null, false);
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
    }
    run(now, conditions, null, true);
  }

  private void settle() {
    if (settledMicros != now) {
      run(now, null, null, true);
    }
  }

  private void run(
      long untilMicros,
      @Nullable NodeConditions conditions,
      byte @Nullable [] message,
      boolean settles) {
    if (failed) {
      return;
    }
    Channel.Progress progress =
        channel.run(
            new Channel.Stretch(untilMicros, conditions, message, settles, capture != null));
    now = progress.nowMicros();
    nextEventMicros = progress.nextMicros();
    settledMicros = settles ? now : settledMicros;
    show(progress.records());
    clock.accept(now);
  }
}
