package org.rollcall.worker.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.mote.MoteActor;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.state.FieldState;
import org.rollcall.worker.dispatch.FieldThreads;
import org.rollcall.worker.dispatch.SensorMailbox;

/** The parent of a JVM's motes. It starts, stops and wakes them, and gathers their orders. */
public final class MoteHost {
  public static <T> ActorRef<Window> spawn(
      ActorContext<T> parent, int member, FieldState state, Consumer<WindowAnswers> report) {
    Field field = state.field();
    MoteModel model = PacketRadio.motesOf(state);
    Behavior<Window> behavior =
        Behaviors.setup(
            context ->
                Behaviors.receiveMessage(
                    new MoteHost(context, member, field, model, report)::onWindow));
    ActorRef<Window> host = parent.spawn(behavior, "motes", FieldThreads.PROPS);
    parent.watch(host);
    return host;
  }

  private final ActorContext<Window> context;
  private final int member;
  private final Field field;
  private final MoteModel model;
  private final Consumer<WindowAnswers> report;
  private final List<@Nullable ActorRef<MoteActor.Message>> motes;
  private @Nullable Gathering latest;
  private int actors;

  private MoteHost(
      ActorContext<Window> context,
      int member,
      Field field,
      MoteModel model,
      Consumer<WindowAnswers> report) {
    this.context = context;
    this.member = member;
    this.field = field;
    this.model = model;
    this.report = report;
    this.motes = new ArrayList<>(Collections.nCopies(field.sensors() + 1, null));
  }

  private Behavior<Window> onWindow(Window window) {
    if (latest != null && window.serial() <= latest.serial) {
      latest.reportIfDone();
      return Behaviors.same();
    }
    List<MoteInput> inputs = window.inputs();
    var gathering = new Gathering(window.serial(), inputs.size());
    latest = gathering;
    for (int slot = 0; slot < inputs.size(); slot++) {
      MoteInput input = inputs.get(slot);
      if (input.event() == ChipEvent.Signal.BOOT) {
        start(input.node(), input.micros());
      } else if (input.event() == ChipEvent.Signal.POWER_OFF) {
        stop(input.node());
      }
      ActorRef<MoteActor.Message> mote = motes.get(input.node());
      if (mote == null) {
        gathering.answer(slot, null);
      } else {
        mote.tell(new MoteActor.React(input, gathering, slot));
      }
    }
    gathering.close(actors);
    return Behaviors.same();
  }

  private void start(int node, long micros) {
    stop(node);
    Behavior<MoteActor.Message> mote =
        MoteActor.create(model, field.numberAt()[node], field.links().relays(node), micros);
    motes.set(node, context.spawnAnonymous(mote, SensorMailbox.PROPS));
    actors += node == Field.STATION ? 0 : 1;
  }

  /** Through its mailbox, since it may have events still to answer. */
  private void stop(int node) {
    ActorRef<MoteActor.Message> mote = motes.set(node, null);
    if (mote != null) {
      mote.tell(MoteActor.Stop.NOW);
      actors--;
    }
  }

  /**
   * A window's orders. Each mote fills a slot of its own and the last one reports, which takes half
   * the messages that a reply from each would.
   */
  private final class Gathering implements MoteActor.Bus {
    final long serial;
    private final @Nullable ChipOrders[] orders;
    private final AtomicInteger awaited;
    private int actorsAfter;

    Gathering(long serial, int inputs) {
      this.serial = serial;
      this.orders = new ChipOrders[inputs];
      this.awaited = new AtomicInteger(inputs + 1);
    }

    @Override
    public void answer(int slot, @Nullable ChipOrders given) {
      orders[slot] = given;
      countDown();
    }

    void close(int nowActors) {
      actorsAfter = nowActors;
      countDown();
    }

    void reportIfDone() {
      if (awaited.get() == 0) {
        report.accept(new WindowAnswers(serial, member, orders, actorsAfter));
      }
    }

    private void countDown() {
      if (awaited.decrementAndGet() == 0) {
        reportIfDone();
      }
    }
  }
}
