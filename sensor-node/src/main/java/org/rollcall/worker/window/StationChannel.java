package org.rollcall.worker.window;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.rollcall.proto.WindowProto;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.csma.Channel;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.state.FieldState;
import org.rollcall.state.UsageCodec;
import org.rollcall.worker.link.MemberLink;
import org.rollcall.worker.motes.FirmwareSource;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.RegionAssignment;

/**
 * The packet radio in the station's JVM. On a thread of its own it takes the field's steps, and has
 * every JVM run its share of each stretch.
 */
public final class StationChannel implements Channel, AutoCloseable {
  private final FieldState state;
  private final ChannelHost host;
  private final PacketRadio radio;
  private final ActorSystem<?> system;
  private final BlockingQueue<Runnable> steps = new LinkedBlockingQueue<>();
  private final Map<Integer, Integer> actors = new HashMap<>();
  private volatile RegionAssignment latest;
  private volatile boolean closed;

  /** The one that the JVMs follow. A lost worker's regions have no host until the next. */
  private RegionAssignment following;

  private ClusterTraffic traffic = ClusterTraffic.NONE;
  private long stretches;
  private long nowMicros;

  /** Must be called from within the actor that is to own the motes. */
  public <T> StationChannel(
      ActorContext<T> owner,
      FieldState state,
      FirmwareSource firmware,
      RegionAssignment assignment,
      LongConsumer clock,
      Consumer<Throwable> broken) {
    this.state = state;
    this.system = owner.getSystem();
    this.latest = assignment;
    this.following = assignment;
    this.radio = new PacketRadio(state, this, clock);
    this.host = new ChannelHost(owner, RegionAssignment.STATION, state, firmware, radio::show);
    host.start(
        () -> {
          while (!closed) {
            steps.take().run();
          }
        },
        broken);
  }

  public PacketRadio radio() {
    return radio;
  }

  /** Has something done on the channel's thread. */
  public void submit(Runnable step) {
    steps.add(step);
  }

  /** Says that workers have come or gone. A stretch that lacks one of its JVMs is halted. */
  public void reassign(RegionAssignment assignment) {
    latest = assignment;
    host.inbox.wake();
  }

  /** Takes a letter from a worker, on any thread. */
  public void take(WorkerProto.Letter letter) {
    if (letter.hasStuck()) {
      radio.show(ChannelCodec.read(letter.getStuck()));
    } else {
      host.inbox.post(letter);
    }
  }

  /** By member, how many sensors it runs. Only for the channel's thread, as is the next. */
  public Map<Integer, Integer> actors() {
    actors.put(RegionAssignment.STATION, host.actors());
    return Map.copyOf(actors);
  }

  /** What has crossed between JVMs since the last call. */
  public ClusterTraffic takeTraffic() {
    ClusterTraffic taken = traffic.plus(host.inbox.takeTraffic());
    traffic = ClusterTraffic.NONE;
    return taken;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each change makes a new assignment.
  public boolean wantsConditions() {
    return latest != following;
  }

  /** A halt leaves the JVMs at different times, so those behind then catch up. */
  @Override
  public Progress run(Stretch stretch) {
    if (stretch.conditions() != null) {
      following = latest;
    }
    List<ChannelRecord> records = new ArrayList<>();
    Stretch next = stretch;
    while (true) {
      Map<Integer, ActorRef<MemberLink.Message>> present = new HashMap<>(following.hosts());
      present.keySet().retainAll(latest.hosts().keySet());
      var among = new RegionAssignment(following.owners(), present);
      long nextMicros = runAmong(among, next, records);
      if (!anyLost(among)) {
        records.sort(ChannelRecord.IN_ORDER);
        return new Progress(nowMicros, nextMicros, records);
      }
      next =
          new Stretch(
              nowMicros, null, List.of(), stretch.settles(), stretch.captures(), stretch.traces());
    }
  }

  @Override
  public void close() {
    closed = true;
    steps.add(() -> {});
    host.close();
  }

  @SuppressWarnings("ReferenceEquality") // Each change makes a new assignment.
  private long runAmong(RegionAssignment among, Stretch stretch, List<ChannelRecord> records) {
    long number = ++stretches;
    Set<Integer> awaited = new HashSet<>(among.workers());
    if (!awaited.isEmpty()) {
      tell(
          among,
          awaited,
          WorkerProto.Letter.newBuilder().setStretch(write(number, among, stretch)));
    }
    Progress own = host.run(number, among, nowMicros, stretch, () -> anyLost(among));
    nowMicros = Math.max(nowMicros, own.nowMicros());
    records.addAll(own.records());
    long nextMicros = own.nextMicros();
    while (!awaited.isEmpty()) {
      RegionAssignment known = latest;
      if (anyLost(among)) {
        awaited.retainAll(latest.hosts().keySet());
        tell(among, awaited, WorkerProto.Letter.newBuilder().setHaltedStretch(number));
      }
      WorkerProto.Letter letter =
          host.inbox.awaitLetter(() -> awaited.isEmpty() || latest != known);
      if (letter != null && letter.getStretchDone().getNumber() == number) {
        awaited.remove(letter.getStretchDone().getMember());
        nextMicros = Math.min(nextMicros, letter.getStretchDone().getNextMicros());
        take(letter.getStretchDone(), records);
      }
    }
    return nextMicros;
  }

  private boolean anyLost(RegionAssignment among) {
    return !latest.hosts().keySet().containsAll(among.hosts().keySet());
  }

  private static void tell(
      RegionAssignment among, Set<Integer> workers, WorkerProto.Letter.Builder letter) {
    workers.forEach(worker -> among.send(RegionAssignment.STATION, worker, letter));
  }

  private WorkerProto.Stretch write(long number, RegionAssignment among, Stretch stretch) {
    var out = WorkerProto.Stretch.newBuilder().setNumber(number);
    out.setAssignment(among.write(ActorRefResolver.get(system)));
    out.setFromMicros(nowMicros).setUntilMicros(stretch.untilMicros());
    Optional.ofNullable(stretch.conditions()).map(ChannelCodec::write).ifPresent(out::setNodes);
    return out.setSettles(stretch.settles())
        .setCaptures(stretch.captures())
        .setTraces(stretch.traces())
        .build();
  }

  private void take(WorkerProto.StretchDone done, List<ChannelRecord> records) {
    nowMicros = Math.max(nowMicros, done.getNowMicros());
    actors.put(done.getMember(), done.getActors());
    traffic = traffic.plus(ClusterTraffic.read(done.getSent()));
    try {
      records.addAll(ChannelCodec.read(WindowProto.Records.parseFrom(done.getRecords())));
      synchronized (state) {
        UsageCodec.add(done.getUsage(), state.meter());
      }
    } catch (InvalidProtocolBufferException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
