package org.rollcall.worker.region;

import com.google.protobuf.ByteString;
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
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;
import org.rollcall.worker.dispatch.FieldThreads;

/**
 * The regions of one JVM under the ideal radio. It starts each step in them, batches the replies
 * that must cross to other JVMs, and reports when the step is over here.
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

  /** A step is over in a JVM. Only the station's own has replies for the station. */
  public record Played(
      int ticket, int member, int actors, ClusterTraffic sent, List<byte[]> replies) {}

  private enum Flush implements Message {
    NOW
  }

  /** Starts a host that has missed {@code flagChanges}, the queries that changed flags so far. */
  public static <T> ActorRef<Message> spawn(
      ActorContext<T> owner,
      int member,
      FieldState state,
      List<byte[]> flagChanges,
      Consumer<Played> report) {
    int threads = state.conditions().settings().value(Settings.THREADS);
    if (threads > 0) {
      FieldThreads.resize(owner.getSystem(), threads);
    }
    Field field = state.field();
    ActorRef<Message> started =
        owner.spawn(
            Behaviors.<Message>setup(
                context -> {
                  var host = new RegionHost(context, member, field, report);
                  flagChanges.forEach(host.history::note);
                  return host;
                }),
            "host");
    owner.watch(started);
    return started;
  }

  private final int member;
  private final Field field;
  private final RegionPartition regions;
  private final Consumer<Played> report;
  private final FlagHistory history = new FlagHistory();
  private final List<Batch> early = new ArrayList<>();
  private final List<byte[]> atStation = new ArrayList<>();
  private final Map<Integer, WorkerProto.Batch.Builder> outbox = new HashMap<>();
  private Map<Integer, ActorRef<RegionActor.Message>> local = Map.of();
  private @Nullable Play play;
  private ClusterTraffic sent = ClusterTraffic.NONE;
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
    outbox.clear();
    sent = ClusterTraffic.NONE;
    reported = false;
    actors = sameActors ? actors : 0;
    atStation.clear();
    if (tree != null) {
      history.note(tree.query());
    }
    var order = new RegionActor.Play(next.ticket(), outcome, history.queries(), local);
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
    Map<Integer, ActorRef<RegionActor.Message>> leaving = new HashMap<>(local);
    Map<Integer, ActorRef<RegionActor.Message>> staying = new HashMap<>();

    for (int region : mine) {
      ActorRef<RegionActor.Message> actor = leaving.remove(region);
      if (actor == null) {
        actor =
            getContext()
                .spawnAnonymous(
                    RegionActor.create(field, regions, region, getContext().getSelf()),
                    FieldThreads.PROPS);
        getContext().watch(actor);
      }
      staying.put(region, actor);
    }
    for (ActorRef<RegionActor.Message> actor : leaving.values()) {
      getContext().unwatch(actor);
      getContext().stop(actor);
    }
    local = staying;
    return true;
  }

  private Behavior<Message> onForward(Sensor.Answer answer) {
    if (play == null || answer.ticket() != play.ticket()) {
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
    outbox
        .computeIfAbsent(owner, unused -> WorkerProto.Batch.newBuilder().setTicket(answer.ticket()))
        .addParent(answer.parent())
        .addFrame(ByteString.copyFrom(answer.frame()));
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
    RegionAssignment assignment = Objects.requireNonNull(play).assignment();
    outbox.forEach(
        (owner, replies) -> {
          WorkerProto.Batch batch = replies.build();
          sent =
              sent.plus(new ClusterTraffic(batch.getParentCount(), 1, batch.getSerializedSize()));
          assignment.send(member, owner, WorkerProto.Letter.newBuilder().setBatch(batch));
        });
    outbox.clear();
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
    }
    return reportIfDone();
  }

  private void arrive(Sensor.Answer answer) {
    if (answer.parent() == Field.STATION) {
      atStation.add(answer.frame());
    } else {
      Objects.requireNonNull(local.get(regions.holding(answer.parent())))
          .tell(new RegionActor.Incoming(answer));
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
    if (play == null || reported || regionsBusy > 0 || !outbox.isEmpty()) {
      return this;
    }
    RoundTree tree = play.outcome().tree();
    int due = tree == null || member != RegionAssignment.STATION ? 0 : tree.framesAtWire();
    if (atStation.size() == due) {
      reported = true;
      report.accept(new Played(play.ticket(), member, actors, sent, List.copyOf(atStation)));
    }
    return this;
  }
}
