package org.rollcall.worker.window;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.csma.Channel;
import org.rollcall.radio.csma.NodeConditions;
import org.rollcall.state.FieldState;
import org.rollcall.state.UsageCodec;
import org.rollcall.worker.motes.FirmwareSource;
import org.rollcall.worker.region.RegionAssignment;

/**
 * The packet radio in a worker's JVM. It runs its share of each stretch that the station asks for.
 */
public final class WorkerChannel implements AutoCloseable {
  private final int member;
  private final FieldState state;
  private final ActorRefResolver paths;
  private final Consumer<WorkerProto.Letter.Builder> toStation;
  private final ChannelHost host;
  private volatile long haltedStretch;

  /** Must be called from within the actor that is to own the motes. */
  public <T> WorkerChannel(
      ActorContext<T> owner,
      int member,
      FieldState state,
      FirmwareSource firmware,
      Consumer<WorkerProto.Letter.Builder> toStation,
      Consumer<Throwable> broken) {
    this.member = member;
    this.state = state;
    this.paths = ActorRefResolver.get(owner.getSystem());
    this.toStation = toStation;
    // This meter holds only what the station has yet to be told.
    state.restartMeter();
    this.host =
        new ChannelHost(
            owner,
            member,
            state,
            firmware,
            records ->
                toStation.accept(
                    WorkerProto.Letter.newBuilder().setStuck(ChannelCodec.write(records))));
    host.start(this::serve, broken);
  }

  /** Takes a letter, on any thread. */
  public void take(WorkerProto.Letter letter) {
    if (letter.hasHaltedStretch()) {
      haltedStretch = letter.getHaltedStretch();
      host.inbox.wake();
    } else {
      host.inbox.post(letter);
    }
  }

  @Override
  public void close() {
    host.close();
  }

  private void serve() throws IOException {
    while (true) {
      WorkerProto.Stretch in =
          Objects.requireNonNull(host.inbox.awaitLetter(() -> false)).getStretch();
      NodeConditions conditions = in.hasNodes() ? ChannelCodec.readConditions(in.getNodes()) : null;
      if (conditions != null) {
        state.moveTo(conditions.movedAtMicros());
      }
      Channel.Progress progress =
          host.run(
              in.getNumber(),
              RegionAssignment.read(in.getAssignment(), paths),
              in.getFromMicros(),
              new Channel.Stretch(
                  in.getUntilMicros(),
                  conditions,
                  List.of(),
                  in.getSettles(),
                  in.getCaptures(),
                  in.getTraces()),
              () -> haltedStretch >= in.getNumber());
      var done = WorkerProto.StretchDone.newBuilder().setNumber(in.getNumber()).setMember(member);
      done.setNowMicros(progress.nowMicros())
          .setNextMicros(progress.nextMicros())
          .setRecords(ChannelCodec.write(progress.records()).toByteString());
      done.setActors(host.actors()).setSent(host.inbox.takeTraffic().write());
      if (in.getSettles()) {
        done.setUsage(UsageCodec.take(state.meter(), host.nodes()));
      }
      toStation.accept(WorkerProto.Letter.newBuilder().setStretchDone(done));
    }
  }
}
