package org.rollcall.worker.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.RoundTree;
import org.rollcall.radio.StepOutcome;
import org.rollcall.sensor.Sensor;
import org.rollcall.worker.dispatch.FieldThreads;

/**
 * The regions of one JVM. It starts each step in them, batches the replies that must cross to other
 * JVMs, and reports when the step is over here.
 */
public final class RegionHost extends AbstractBehavior<RegionHost.Message> {
  /** What a host takes. */
  public sealed interface Message {}

  /** Acts out a step. A step that is played again after a worker was lost has a new ticket. */
  public record Play(int ticket, StepOutcome outcome, RegionAssignment assignment)
      implements Message {}

  /** A reply whose parent is the station or lives in another JVM. */
  record Forward(Sensor.Answer answer) implements Message {}

  record RegionDone(int ticket, int actors) implements Message {}

  /** Replies from another JVM. */
  public record Batch(WorkerProto.Batch replies) implements Message {}

  /** Another JVM has room for one more batch. */
  public record BatchTaken(int ticket, int receiver) implements Message {}

  /** A step is over in a JVM. Only the station's own has replies for the station. */
  public record Played(
      int ticket, int member, int actors, ClusterTraffic sent, List<byte[]> replies) {}

  private enum Flush implements Message {
    NOW
  }

  /** Makes a host that has missed {@code flagChanges}, the queries that changed flags so far. */
  public static Behavior<Message> create(
      int member, Field field, List<byte[]> flagChanges, Consumer<Played> report) {
    return Behaviors.setup(
        context -> {
          var host = new RegionHost(context, member, field, report);
          flagChanges.forEach(host.history::note);
          return host;
        });
  }

  private final int member;
  private final Field field;
  private final RegionPartition regions;
  private final Consumer<Played> report;
  private final FlagHistory history = new FlagHistory();
  private final List<Batch> early = new ArrayList<>();
  private final List<byte[]> atStation = new ArrayList<>();
  private Map<Integer, ActorRef<Region.Message>> local = Map.of();
  private @Nullable Play play;
  private @Nullable ReplyOutbox outbox;
  private boolean flushDue;
  private boolean reported;

  /** Whether this step starts and stops no sensor, so that only the regions it reaches play it. */
  private boolean sameActors;

  private int regionsBusy;
  private int actors;

  private RegionHost(
      ActorContext<Message> context, int member, Field field, Consumer<Played> report) {
    super(context);
    this.member = member;
    this.field = field;
    this.regions = RegionPartition.of(field.sensors());
    this.report = report;
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Forward.class, message -> onForward(message.answer()))
        .onMessage(RegionDone.class, this::onRegionDone)
        .onMessage(Batch.class, this::onBatch)
        .onMessage(BatchTaken.class, this::onBatchTaken)
        .onMessageEquals(Flush.NOW, this::onFlush)
        .onMessage(Play.class, this::onPlay)
        .build();
  }

  @SuppressWarnings("ReferenceEquality") // The field makes a new Lives only when one changes.
  private Behavior<Message> onPlay(Play next) {
    StepOutcome outcome = next.outcome();
    RoundTree tree = outcome.tree();
    boolean moved = adopt(next.assignment().regionsOf(member));
    sameActors =
        reported
            && !moved
            && play != null
            && play.outcome().after() == outcome.before()
            && outcome.before() == outcome.after();
    play = next;
    outbox = new ReplyOutbox(next.ticket(), member, next.assignment());
    reported = false;
    actors = sameActors ? actors : 0;
    atStation.clear();
    if (tree != null) {
      history.note(tree.query());
    }
    var order = new Region.Play(next.ticket(), outcome, history.queries(), local);
    // Outer regions go first, so that their replies are waiting when an inner one wakes.
    var busy =
        local.entrySet().stream()
            .filter(entry -> !sameActors || depthOf(entry.getKey(), tree) > 0)
            .sorted(Comparator.comparingInt(entry -> -depthOf(entry.getKey(), tree)))
            .toList();
    regionsBusy = busy.size();
    busy.forEach(entry -> entry.getValue().tell(order));
    List<Batch> waiting = List.copyOf(early);
    early.clear();
    waiting.forEach(this::onBatch);
    return reportIfDone();
  }

  /** The hops to a sensor amid those of a region that heard the query, or 0 if none did. */
  private int depthOf(int region, @Nullable RoundTree tree) {
    if (tree == null) {
      return 0;
    }
    int from = tree.entryFrom(regions.firstNode(region));
    int to = tree.entryFrom(regions.endNode(region));
    return from == to ? 0 : tree.depth()[(from + to) / 2];
  }

  /** Gives whether any region has come or gone. */
  private boolean adopt(int[] mine) {
    if (mine.length == local.size() && Arrays.stream(mine).allMatch(local::containsKey)) {
      return false;
    }
    Map<Integer, ActorRef<Region.Message>> leaving = new HashMap<>(local);
    Map<Integer, ActorRef<Region.Message>> staying = new HashMap<>();

    for (int region : mine) {
      ActorRef<Region.Message> actor = leaving.remove(region);
      if (actor == null) {
        actor =
            getContext()
                .spawnAnonymous(
                    Region.create(field, regions, region, getContext().getSelf()),
                    FieldThreads.PROPS);
        getContext().watch(actor);
      }
      staying.put(region, actor);
    }
    for (ActorRef<Region.Message> actor : leaving.values()) {
      getContext().unwatch(actor);
      getContext().stop(actor);
    }
    local = staying;
    return true;
  }

  private Behavior<Message> onForward(Sensor.Answer answer) {
    if (play == null || outbox == null || answer.ticket() != play.ticket()) {
      return this;
    }
    int owner =
        answer.parent() == Field.STATION
            ? RegionAssignment.STATION
            : play.assignment().owners()[regions.holding(answer.parent())];
    if (owner == member) {
      arrive(answer);
      return reportIfDone();
    }
    outbox.add(owner, answer);
    return flushSoon();
  }

  /** The flush queues behind the replies already in the mailbox, which so join its batch. */
  private Behavior<Message> flushSoon() {
    if (!flushDue) {
      flushDue = true;
      getContext().getSelf().tell(Flush.NOW);
    }
    return this;
  }

  private Behavior<Message> onFlush() {
    flushDue = false;
    if (outbox != null) {
      outbox.flush();
    }
    return reportIfDone();
  }

  private Behavior<Message> onBatch(Batch message) {
    WorkerProto.Batch batch = message.replies();
    if (play == null || batch.getTicket() > play.ticket()) {
      early.add(message);
    } else if (batch.getTicket() == play.ticket()) {
      for (int i = 0; i < batch.getParentCount(); i++) {
        arrive(
            new Sensor.Answer(play.ticket(), batch.getParent(i), batch.getFrame(i).toByteArray()));
      }
      play.assignment().host(batch.getSender()).tell(new BatchTaken(play.ticket(), member));
    }
    return reportIfDone();
  }

  private Behavior<Message> onBatchTaken(BatchTaken taken) {
    if (play == null || outbox == null || taken.ticket() != play.ticket()) {
      return this;
    }
    outbox.taken(taken.receiver());
    return onFlush();
  }

  private void arrive(Sensor.Answer answer) {
    if (answer.parent() == Field.STATION) {
      atStation.add(answer.frame());
    } else {
      Objects.requireNonNull(local.get(regions.holding(answer.parent())))
          .tell(new Region.Incoming(answer));
    }
  }

  private Behavior<Message> onRegionDone(RegionDone done) {
    if (play != null && done.ticket() == play.ticket()) {
      regionsBusy--;
      actors += sameActors ? 0 : done.actors();
    }
    return reportIfDone();
  }

  private Behavior<Message> reportIfDone() {
    if (play == null || outbox == null || reported || regionsBusy > 0 || !outbox.isEmpty()) {
      return this;
    }
    RoundTree tree = play.outcome().tree();
    int due =
        tree == null || member != RegionAssignment.STATION ? 0 : tree.framesIn()[Field.STATION];
    if (atStation.size() == due) {
      reported = true;
      report.accept(
          new Played(play.ticket(), member, actors, outbox.sent(), List.copyOf(atStation)));
    }
    return this;
  }
}
