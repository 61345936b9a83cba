package org.rollcall.worker.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.protocol.buffer.UplinkOutcome;
import org.rollcall.radio.RoundTree;
import org.rollcall.radio.StepOutcome;
import org.rollcall.sensor.Sensor;
import org.rollcall.state.NodeLiveness;
import org.rollcall.worker.dispatch.SensorMailbox;

/**
 * The radio of one region. It starts and stops the region's sensor actors, and hands each the first
 * copy of the query that the medium let it hear. A reply to a parent in the same region goes
 * straight from actor to actor; all others pass through here.
 */
final class RegionActor extends AbstractBehavior<RegionActor.Message> {
  sealed interface Message {}

  /**
   * Acts out one step of the medium.
   *
   * @param flagChanges the queries that have changed flags in this diagnosis
   * @param neighbours by region: its actor if it is in this JVM
   */
  record Play(
      int ticket,
      StepOutcome outcome,
      List<byte[]> flagChanges,
      Map<Integer, ActorRef<Message>> neighbours)
      implements Message {}

  /** A reply from another region to a sensor of this one. */
  record Incoming(Sensor.Answer answer) implements Message {}

  private record Outgoing(Sensor.Answer answer) implements Message {}

  /** The address on a reply that the air will swallow. */
  private static final int LOST = -1;

  static Behavior<Message> create(
      Field field, RegionPartition regions, int region, ActorRef<RegionHost.Message> host) {
    return Behaviors.setup(context -> new RegionActor(context, field, regions, region, host));
  }

  private final Field field;
  private final RegionPartition regions;
  private final int first;
  private final int end;
  private final ActorRef<RegionHost.Message> host;
  private final ActorRef<Sensor.Answer> border;
  private final List<@Nullable ActorRef<Sensor.Message>> sensors;
  private final List<Sensor.Answer> early = new ArrayList<>();

  private @Nullable NodeLiveness lives;
  private @Nullable Play play;
  private int outstanding;
  private int actors;

  private RegionActor(
      ActorContext<Message> context,
      Field field,
      RegionPartition regions,
      int region,
      ActorRef<RegionHost.Message> host) {
    super(context);
    this.field = field;
    this.regions = regions;
    this.first = regions.firstNode(region);
    this.end = regions.endNode(region);

    this.host = host;
    this.border = context.messageAdapter(Sensor.Answer.class, Outgoing::new);
    this.sensors = new ArrayList<>(Collections.nCopies(end - first, null));
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Outgoing.class, message -> onOutgoing(message.answer()))
        .onMessage(Incoming.class, message -> onIncoming(message.answer()))
        .onMessage(Play.class, this::onPlay)
        .build();
  }

  @SuppressWarnings("ReferenceEquality") // A step that is played again has the very same outcome.
  private Behavior<Message> onPlay(Play next) {
    // Sensors that start because the region has moved, or a step is undone, were never dead.
    boolean resumes = play == null || play.outcome() == next.outcome();
    play = next;
    outstanding = 0;
    follow(next.outcome().before(), resumes ? next.flagChanges() : List.of());
    RoundTree tree = next.outcome().tree();
    if (tree != null) {
      deliver(next.ticket(), tree);
    }
    List<Sensor.Answer> waiting = List.copyOf(early);
    early.clear();
    waiting.forEach(this::onIncoming);
    return finishIfDone(next);
  }

  private Behavior<Message> onIncoming(Sensor.Answer answer) {
    if (play == null || answer.ticket() > play.ticket()) {
      early.add(answer);
    } else if (answer.ticket() == play.ticket()) {
      sensorAt(answer.parent()).tell(answer);
    }
    return this;
  }

  private Behavior<Message> onOutgoing(Sensor.Answer answer) {
    if (play == null || answer.ticket() != play.ticket()) {
      return this;
    }
    if (answer.parent() != LOST) {
      ActorRef<Message> near =
          answer.parent() == Field.STATION
              ? null
              : play.neighbours().get(regions.holding(answer.parent()));
      if (near == null) {
        host.tell(new RegionHost.Forward(answer));
      } else {
        near.tell(new Incoming(answer));
      }
    }
    outstanding--;
    return finishIfDone(play);
  }

  /** Every path up the tree leaves the region or is lost, so the last to do so ends the round. */
  private Behavior<Message> finishIfDone(Play current) {
    if (outstanding == 0) {
      follow(current.outcome().after(), List.of());
      host.tell(new RegionHost.RegionDone(current.ticket(), actors));
    }
    return this;
  }

  /**
   * Goes through the sensors in the order they lie in memory, but tells a parent before its child,
   * so that no reply can overtake its query. The dispatcher runs the last told first, so most
   * sensors find query and replies waiting and wake only once.
   */
  private void deliver(int ticket, RoundTree tree) {
    int from = tree.entryFrom(first);
    int to = tree.entryFrom(end);
    for (int entry = from; entry < to; entry++) {
      SensorMailbox.prefetch(Adapter.toClassic(sensorAt(tree.node()[entry])));
    }
    boolean[] told = new boolean[to - from];
    int[] path = new int[to - from];
    for (int next = from; next < to; next++) {
      int length = 0;
      for (int entry = next;
          from <= entry && entry < to && !told[entry - from];
          entry = tree.parent()[entry]) {
        told[entry - from] = true;
        path[length++] = entry;
      }
      while (length > 0) {
        tell(path[--length], ticket, tree);
      }
    }
  }

  /** A reply that is lost whole still leaves its sensor, as one frame. */
  private void tell(int entry, int ticket, RoundTree tree) {
    UplinkOutcome fate = tree.uplink()[entry];
    // What reaches a gateway is with the station at once.
    int above = tree.depth()[entry] == 1 ? Field.STATION : tree.node()[tree.parent()[entry]];
    int parent = fate.frames() > 0 ? above : LOST;
    outstanding += isHere(parent) ? 0 : Math.max(1, fate.frames());
    ActorRef<Sensor.Answer> uplink = isHere(parent) ? sensorAt(parent).narrow() : border;
    sensorAt(tree.node()[entry])
        .tell(new Sensor.Heard(ticket, tree.query(), tree.framesIn()[entry], parent, fate, uplink));
  }

  private boolean isHere(int node) {
    return first <= node && node < end;
  }

  /**
   * Stops the actors of the sensors that have died, and starts new ones that recall some queries.
   */
  @SuppressWarnings("ReferenceEquality") // The medium makes a new Lives only when one changes.
  private void follow(NodeLiveness now, List<byte[]> recalled) {
    NodeLiveness known = lives;
    lives = now;
    for (int node = first; known != now && node < end; node++) {
      if (known == null || known.changes()[node] != now.changes()[node]) {
        var old = sensors.set(node - first, now.alive(node) ? start(node, recalled) : null);
        if (old != null) {
          getContext().stop(old);
          actors--;
        }
      }
    }
  }

  private ActorRef<Sensor.Message> start(int node, List<byte[]> recalled) {
    var sensor =
        getContext().spawnAnonymous(Sensor.create(field.numberAt()[node]), SensorMailbox.PROPS);
    actors++;
    if (!recalled.isEmpty()) {
      sensor.tell(new Sensor.Recall(recalled));
    }
    return sensor;
  }

  private ActorRef<Sensor.Message> sensorAt(int node) {
    return Objects.requireNonNull(sensors.get(node - first));
  }
}
