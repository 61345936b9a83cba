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
import org.rollcall.mote.Mote;
import org.rollcall.mote.chip.News;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.chip.Stimulus;
import org.rollcall.radio.csma.MoteEvent;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldConditions;
import org.rollcall.state.FieldState;
import org.rollcall.worker.dispatch.FieldThreads;
import org.rollcall.worker.dispatch.SensorMailbox;
import org.rollcall.worker.region.FlagHistory;

/** The parent of a JVM's motes. It starts, stops and wakes them, and gathers their orders. */
public final class MoteHost {
  /** Starts a host that has missed {@code flagChanges}, the queries that changed flags so far. */
  public static <T> ActorRef<Window> spawn(
      ActorContext<T> parent,
      int member,
      FieldState state,
      List<byte[]> flagChanges,
      Consumer<Answers> report) {
    Behavior<Window> behavior =
        Behaviors.setup(
            context -> {
              var host = new MoteHost(context, member, state.field(), state.conditions(), report);
              flagChanges.forEach(host.history::note);
              return Behaviors.receiveMessage(host::onWindow);
            });
    ActorRef<Window> host = parent.spawn(behavior, "motes", FieldThreads.PROPS);
    parent.watch(host);
    return host;
  }

  private final ActorContext<Window> context;
  private final int member;
  private final Field field;
  private final FieldConditions conditions;
  private final Consumer<Answers> report;
  private final FlagHistory history = new FlagHistory();
  private final List<@Nullable ActorRef<Mote.Message>> motes = new ArrayList<>();
  private @Nullable Gathering latest;
  private int actors;

  private MoteHost(
      ActorContext<Window> context,
      int member,
      Field field,
      FieldConditions conditions,
      Consumer<Answers> report) {
    this.context = context;
    this.member = member;
    this.field = field;
    this.conditions = conditions;
    this.report = report;
  }

  private Behavior<Window> onWindow(Window window) {
    if (latest != null && window.serial() <= latest.serial) {
      latest.reportIfDone();
      return Behaviors.same();
    }
    if (motes.isEmpty()) {
      motes.addAll(Collections.nCopies(field.sensors() + 1, null));
    }
    if (window.query() != null) {
      history.note(window.query());
    }
    List<MoteEvent> cues = window.cues();
    var gathering = new Gathering(window.serial(), cues.size());
    latest = gathering;
    for (int slot = 0; slot < cues.size(); slot++) {
      MoteEvent cue = cues.get(slot);
      ActorRef<Mote.Message> mote = motes.get(cue.node());
      if (cue instanceof MoteEvent.Tell tell && mote != null) {
        mote.tell(new Mote.Wake(tell.news(), gathering, slot));
      } else if (cue instanceof MoteEvent.Start start) {
        start(start)
            .tell(
                new Mote.Wake(
                    new News(start.micros(), Stimulus.Signal.BOOT, null), gathering, slot));
      } else {
        stop(cue.node());
        gathering.answer(slot, null);
      }
    }
    gathering.close(actors);
    return Behaviors.same();
  }

  private ActorRef<Mote.Message> start(MoteEvent.Start start) {
    int node = start.node();
    stop(node);
    Behavior<Mote.Message> firmware =
        Mote.create(
            field.numberAt()[node],
            field.links().relays(node),
            conditions.seed(),
            conditions.settings().value(Settings.RETRIES),
            conditions.dutyCycle(),
            start.recalls() ? history.queries() : List.of());
    ActorRef<Mote.Message> mote = context.spawnAnonymous(firmware, SensorMailbox.PROPS);
    motes.set(node, mote);
    actors++;
    return mote;
  }

  /** Through its mailbox, since it may have wakes still to answer. */
  private void stop(int node) {
    ActorRef<Mote.Message> mote = motes.set(node, null);
    if (mote != null) {
      mote.tell(Mote.Stop.NOW);
      actors--;
    }
  }

  /**
   * A window's orders. Each mote fills a slot of its own and the last one reports, which takes half
   * the messages that a reply from each would.
   */
  private final class Gathering implements Mote.Bus {
    final long serial;
    private final @Nullable Orders[] orders;
    private final AtomicInteger awaited;
    private int actorsAfter;

    Gathering(long serial, int cues) {
      this.serial = serial;
      this.orders = new Orders[cues];
      this.awaited = new AtomicInteger(cues + 1);
    }

    @Override
    public void answer(int slot, @Nullable Orders given) {
      orders[slot] = given;
      countDown();
    }

    void close(int nowActors) {
      actorsAfter = nowActors;
      countDown();
    }

    void reportIfDone() {
      if (awaited.get() == 0) {
        report.accept(new Answers(serial, member, orders, actorsAfter));
      }
    }

    private void countDown() {
      if (awaited.decrementAndGet() == 0) {
        reportIfDone();
      }
    }
  }
}
