package org.rollcall.worker.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.mote.MoteActor;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.state.FieldState;
import org.rollcall.worker.dispatch.FieldThreads;
import org.rollcall.worker.dispatch.SensorMailbox;

/** The parent of a JVM's motes. It starts, stops and wakes them, and gathers their orders. */
public final class MoteHost {
  /** A mote that waits for a process must not hold up the field's threads. */
  private static final Props WAITING = DispatcherSelector.fromConfig("rollcall.process-dispatcher");

  public static <T> ActorRef<Window> spawn(
      ActorContext<T> parent,
      int member,
      FieldState state,
      FirmwareSource firmware,
      Consumer<WindowAnswers> report) {
    Field field = state.field();
    MoteModel model = PacketRadio.motesOf(state, firmware.instances());
    Props props = firmware.isExternal() ? WAITING : SensorMailbox.PROPS;
    Behavior<Window> behavior =
        Behaviors.setup(
            context -> new MoteHost(context, member, field, model, props, report).watched());
    ActorRef<Window> host = parent.spawn(behavior, "motes", FieldThreads.PROPS);
    parent.watch(host);
    return host;
  }

  private final ActorContext<Window> context;
  private final int member;
  private final Field field;
  private final MoteModel model;
  private final Props props;
  private final Consumer<WindowAnswers> report;
  private final List<@Nullable ActorRef<MoteActor.Message>> motes;
  private volatile @Nullable WindowGathering latest;
  private int actors;

  private MoteHost(
      ActorContext<Window> context,
      int member,
      Field field,
      MoteModel model,
      Props props,
      Consumer<WindowAnswers> report) {
    this.context = context;
    this.member = member;
    this.field = field;
    this.model = model;
    this.props = props;
    this.report = report;
    this.motes = new ArrayList<>(Collections.nCopies(field.sensors() + 1, null));
  }

  private Behavior<Window> watched() {
    var watch =
        new HangWatch(
            () -> latest,
            context.getSystem().settings().config().getDuration("rollcall.firmware-patience"));
    return Behaviors.receive(Window.class)
        .onAnyMessage(this::onWindow)
        .onSignal(
            PostStop.class,
            stopped -> {
              watch.close();
              return Behaviors.same();
            })
        .build();
  }

  private Behavior<Window> onWindow(Window window) {
    WindowGathering last = latest;
    if (last != null && window.serial() <= last.serial) {
      last.reportIfDone();
      return Behaviors.same();
    }
    List<MoteInput> inputs = window.inputs();
    var gathering = new WindowGathering(window, member, report);
    latest = gathering;
    for (int slot = 0; slot < inputs.size(); slot++) {
      MoteInput input = inputs.get(slot);
      if (input.event() == ChipEvent.Signal.BOOT) {
        stop(input.node(), gathering);
        start(input.node(), input.micros());
      } else if (input.event() == ChipEvent.Signal.POWER_OFF) {
        stop(input.node(), gathering);
      }
      ActorRef<MoteActor.Message> mote = motes.get(input.node());
      if (mote == null) {
        gathering.countDown();
      } else {
        mote.tell(new MoteActor.React(input, gathering, slot));
      }
    }
    gathering.close(actors);
    return Behaviors.same();
  }

  private void start(int node, long micros) {
    Behavior<MoteActor.Message> mote =
        MoteActor.create(model, field.numberAt()[node], field.links().relays(node), micros);
    motes.set(node, context.spawnAnonymous(mote, props));
    actors += node == Field.STATION ? 0 : 1;
  }

  /** Through its mailbox, since it may have events still to answer. */
  private void stop(int node, WindowGathering gathering) {
    ActorRef<MoteActor.Message> mote = motes.set(node, null);
    if (mote != null) {
      gathering.countUp();
      mote.tell(new MoteActor.Stop(gathering::countDown));
      actors--;
    }
  }
}
