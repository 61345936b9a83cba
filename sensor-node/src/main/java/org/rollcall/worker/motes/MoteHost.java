package org.rollcall.worker.motes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.mote.MoteActor;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.MoteRuntime;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.csma.ChannelPart;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.state.FieldState;
import org.rollcall.worker.dispatch.ActorFootprints;
import org.rollcall.worker.dispatch.FieldThreads;
import org.rollcall.worker.dispatch.SensorMailbox;
import org.rollcall.worker.region.RegionPartition;

/**
 * The motes of one part of the channel. It tells their actors of events a batch at a time, and
 * lends them its caller's thread. Each mote puts its answer in a slot, which takes half the
 * messages that a reply from each would.
 */
public final class MoteHost implements ChannelPart.Motes, MoteActor.Bus {
  /** A mote that waits for a process must not hold up the others. */
  private static final Props WAITING = DispatcherSelector.fromConfig("rollcall.process-dispatcher");

  /** As many actors as stay in a core's first cache from being told until they run. */
  private static final int BATCH = 32;

  /** A mote in the middle of an event. */
  record Busy(MoteHost host, int slot, MoteInput input, MoteRuntime mote, Thread thread) {}

  private final Field field;
  private final RegionPartition regions;
  private final MoteModel model;
  private final Props props;
  private final ActorRef<MoteParent.Start> parent;
  private final List<@Nullable ActorRef<MoteActor.Message>> motes;
  private final ActorFootprints footprints;
  private final MoteActor.React[] messages = new MoteActor.React[BATCH];
  private int actors;

  // The batch under way.
  private final MoteInput[] inputs = new MoteInput[BATCH];
  private final int[] nodes = new int[BATCH];
  private final @Nullable ChipOrders[] orders = new ChipOrders[BATCH];
  private final AtomicReferenceArray<@Nullable MoteRuntime> busy =
      new AtomicReferenceArray<>(BATCH);
  private final Thread[] threads = new Thread[BATCH];
  private final AtomicInteger awaited = new AtomicInteger();
  private volatile @Nullable Thread waiter;

  /** The run ends at its first failure, so no later event need be acted out. */
  private volatile @Nullable MoteInput firstFailure;

  private volatile boolean closed;

  /** Must be called from within the actor that is to own the motes. */
  public <T> MoteHost(ActorContext<T> owner, FieldState state, FirmwareSource firmware) {
    this.field = state.field();
    this.regions = RegionPartition.of(field.sensors());
    this.model = PacketRadio.motesOf(state, firmware.instances());
    this.props = firmware.isExternal() ? WAITING : SensorMailbox.PROPS;
    this.parent = owner.spawnAnonymous(MoteParent.create(), FieldThreads.PROPS);
    this.motes = new ArrayList<>(Collections.nCopies(field.links().nodes(), null));
    this.footprints = new ActorFootprints(field.links().nodes());
    Arrays.setAll(messages, slot -> new MoteActor.React(this, slot));
    owner.watch(parent);
  }

  /** How many sensors it runs now. */
  public int actors() {
    return actors;
  }

  /** Ends any wait for a mote, and gives up the thread that waited. */
  public void close() {
    closed = true;
    LockSupport.unpark(waiter);
  }

  @Override
  public void react(List<MoteInput> all, BiConsumer<MoteInput, ChipOrders> answers) {
    for (int from = 0; from < all.size(); from += BATCH) {
      int count = Math.min(BATCH, all.size() - from);
      for (int slot = 0; slot < count; slot++) {
        inputs[slot] = all.get(from + slot);
        nodes[slot] = inputs[slot].node();
      }
      footprints.prefetch(nodes, count);
      awaited.set(count);
      for (int slot = 0; slot < count; slot++) {
        tell(slot, inputs[slot]);
      }
      awaitBatch();
      for (int slot = 0; slot < count; slot++) {
        ChipOrders given = orders[slot];
        if (given != null) {
          orders[slot] = null;
          answers.accept(inputs[slot], given);
        }
      }
    }
  }

  @Override
  public void react(int slot, MoteRuntime mote) {
    MoteInput input = inputs[slot];
    if (closed || comesAfterFailure(input)) {
      countDown();
      return;
    }
    threads[slot] = Thread.currentThread();
    busy.setRelease(slot, mote);
    ChipOrders given = mote.react(input.micros(), input.event());
    if (!busy.compareAndSet(slot, mote, null)) {
      awaitAbandon();
      return;
    }
    orders[slot] = given;
    ActorRef<MoteActor.Message> booted =
        input.event() == ChipEvent.Signal.BOOT ? motes.get(input.node()) : null;
    if (booted != null) {
      footprints.note(input.node(), booted, mote.footprint());
    }
    if (mote.thrown() != null) {
      noteFailure(input);
    }
    countDown();
  }

  /** The motes that are in the middle of an event, in the order of their slots. */
  List<Busy> busy() {
    List<Busy> now = new ArrayList<>();
    for (int slot = 0; slot < BATCH; slot++) {
      MoteRuntime mote = busy.get(slot);
      if (mote != null) {
        now.add(new Busy(this, slot, inputs[slot], mote, threads[slot]));
      }
    }
    return now;
  }

  /**
   * Gives a stuck mote up, unless it has just answered. The batch then never ends.
   *
   * @return what the batch's motes have put out, with a failure for this one, or else nothing
   */
  synchronized List<ChannelRecord> abandon(Busy stuck, String cause, boolean freeThread) {
    List<ChannelRecord> records = new ArrayList<>();
    if (!busy.compareAndSet(stuck.slot(), stuck.mote(), null)) {
      return records;
    }
    noteFailure(stuck.input());
    for (int slot = 0; slot < BATCH; slot++) {
      ChipOrders given = orders[slot];
      MoteInput input = inputs[slot];
      if (given != null) {
        given
            .outputs()
            .forEach(
                said -> records.add(new ChannelRecord.Said(input.node(), input.micros(), said)));
      }
    }
    MoteInput input = stuck.input();
    records.add(
        new ChannelRecord.Said(input.node(), input.micros(), new MoteOutput.Failure(cause)));
    if (freeThread) {
      stuck.mote().abort(stuck.thread());
    }
    return records;
  }

  private void tell(int slot, MoteInput input) {
    int node = input.node();
    boolean boots = input.event() == ChipEvent.Signal.BOOT;
    if (boots || input.event() == ChipEvent.Signal.POWER_OFF) {
      stop(node);
    }
    ActorRef<MoteActor.Message> mote = motes.get(node);
    if (boots) {
      start(slot, input);
    } else if (mote == null) {
      countDown();
    } else {
      mote.tell(messages[slot]);
    }
  }

  /**
   * A boot is the last that a node is told at its instant, so no later event can miss the actor.
   */
  private void start(int slot, MoteInput boot) {
    int node = boot.node();
    actors += field.links().wired(node) ? 0 : 1;
    parent.tell(
        new MoteParent.Start(
            regions.holding(field.links().wired(node) ? 1 : node),
            MoteActor.create(
                model, field.numberAt()[node], field.links().relays(node), boot.micros()),
            props,
            mote -> {
              motes.set(node, mote);
              mote.tell(messages[slot]);
            }));
  }

  /** Through its mailbox, since it may have events still to answer. */
  private void stop(int node) {
    ActorRef<MoteActor.Message> mote = motes.set(node, null);
    if (mote != null) {
      footprints.forget(node);
      awaited.incrementAndGet();
      mote.tell(new MoteActor.Stop(this::countDown));
      actors -= field.links().wired(node) ? 0 : 1;
    }
  }

  /** Most motes have answered once this thread has run them. Those with a process take longer. */
  private void awaitBatch() {
    FieldThreads.runWoken();
    if (awaited.get() > 0) {
      waiter = Thread.currentThread();
      while (awaited.get() > 0 && !closed) {
        LockSupport.park(this);
      }
      waiter = null;
    }
    if (closed) {
      throw new CancellationException();
    }
  }

  private void countDown() {
    if (awaited.decrementAndGet() == 0 && waiter != null) {
      LockSupport.unpark(waiter);
    }
  }

  private boolean comesAfterFailure(MoteInput input) {
    MoteInput failure = firstFailure;
    return failure != null
        && (input.micros() == failure.micros()
            ? input.node() >= failure.node()
            : input.micros() > failure.micros());
  }

  private synchronized void noteFailure(MoteInput input) {
    if (!comesAfterFailure(input)) {
      firstFailure = input;
    }
  }

  /** Keeps a thread that has come back after all here, until nothing more will be done to it. */
  private synchronized void awaitAbandon() {
    Thread.interrupted();
  }
}
