package org.rollcall.worker.window;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.MoteActor;
import org.rollcall.mote.MoteRuntime;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.worker.dispatch.FieldThreads;

/**
 * A window's orders. Each mote fills a slot of its own and the last one reports, which takes half
 * the messages that a reply from each would.
 */
final class WindowGathering implements MoteActor.Bus {
  /** A mote in the middle of an event. */
  record Busy(WindowGathering window, int slot, MoteRuntime mote, Thread thread) {}

  final long serial;
  private final int member;
  private final Consumer<WindowAnswers> report;
  private final @Nullable ChipOrders[] orders;
  private final AtomicReferenceArray<@Nullable MoteRuntime> busy;
  private final Thread[] threads;
  private final AtomicInteger awaited;

  /** The run ends at its first failure, so no later slot need be acted out. */
  private final AtomicInteger lastWanted;

  private volatile @Nullable WindowAnswers abandoned;
  private int actorsAfter;

  WindowGathering(Window window, int member, Consumer<WindowAnswers> report) {
    int inputs = window.inputs().size();
    this.serial = window.serial();
    this.member = member;
    this.report = report;
    this.orders = new ChipOrders[inputs];
    this.busy = new AtomicReferenceArray<>(inputs);
    this.threads = new Thread[inputs];
    this.awaited = new AtomicInteger(inputs + 1);
    this.lastWanted = new AtomicInteger(inputs);
  }

  @Override
  public void react(int slot, MoteRuntime mote, MoteInput input) {
    if (slot > lastWanted.get()) {
      countDown();
      return;
    }
    threads[slot] = Thread.currentThread();
    busy.setRelease(slot, mote);
    ChipOrders given = mote.react(input.micros(), input.event());
    if (busy.compareAndSet(slot, mote, null)) {
      orders[slot] = given;
      if (mote.thrown() != null) {
        lastWanted.accumulateAndGet(slot, Math::min);
      }
      countDown();
    } else {
      awaitAbandon();
    }
  }

  /** Makes the window wait for one more {@link #countDown}. */
  void countUp() {
    awaited.incrementAndGet();
  }

  void countDown() {
    if (awaited.decrementAndGet() == 0) {
      reportIfDone();
    }
  }

  void close(int nowActors) {
    actorsAfter = nowActors;
    countDown();
  }

  void reportIfDone() {
    WindowAnswers cutShort = abandoned;
    if (cutShort != null) {
      report.accept(cutShort);
    } else if (awaited.get() == 0) {
      report.accept(new WindowAnswers(serial, member, 0, orders, actorsAfter));
    }
  }

  /** The motes that are in the middle of an event, in the order of their slots. */
  List<Busy> busy() {
    List<Busy> now = new ArrayList<>();
    for (int slot = 0; slot < orders.length; slot++) {
      MoteRuntime mote = busy.get(slot);
      if (mote != null) {
        now.add(new Busy(this, slot, mote, threads[slot]));
      }
    }
    return now;
  }

  /** Ends the window with a failure in place of a mote's answer, unless that has just come. */
  synchronized void abandon(Busy stuck, String cause, boolean freeThread) {
    if (busy.compareAndSet(stuck.slot(), stuck.mote(), null)) {
      lastWanted.set(-1);
      List<MoteOutput> failure = List.of(new MoteOutput.Failure(cause));
      @Nullable ChipOrders[] soFar = orders.clone();
      soFar[stuck.slot()] = new ChipOrders(null, ChipOrders.NEVER, false, false, failure);
      FieldThreads.replace(stuck.thread());
      if (freeThread) {
        stuck.mote().abort(stuck.thread());
      }
      abandoned = new WindowAnswers(serial, member, 0, soFar, actorsAfter);
      reportIfDone();
    }
  }

  /** Keeps a thread that has come back after all from its other work, until that has been moved. */
  private synchronized void awaitAbandon() {
    Thread.interrupted();
  }
}
