package org.rollcall.worker.serialization;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.typed.ActorRef;
import org.rollcall.proto.WindowProto;
import org.rollcall.proto.WorkerProto.Batch;
import org.rollcall.proto.WorkerProto.BatchTaken;
import org.rollcall.proto.WorkerProto.Chunk;
import org.rollcall.proto.WorkerProto.Crash;
import org.rollcall.proto.WorkerProto.Done;
import org.rollcall.proto.WorkerProto.Fetch;
import org.rollcall.proto.WorkerProto.Hello;
import org.rollcall.proto.WorkerProto.Loaded;
import org.rollcall.proto.WorkerProto.Take;
import org.rollcall.state.ActionCodec;
import org.rollcall.worker.FieldStep;
import org.rollcall.worker.FieldWorker;
import org.rollcall.worker.StepCoordinator;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionHost;
import org.rollcall.worker.window.WindowCodec;

/** The messages that pass between the JVMs of one field. */
public final class FieldSerializer extends ProtobufSerializer {
  public FieldSerializer(ExtendedActorSystem system) {
    super(system);
  }

  @Override
  public int identifier() {
    return 0x526F6C6C;
  }

  @Override
  protected void list() {
    add(
        StepCoordinator.Hello.class,
        Hello.parser(),
        m ->
            Hello.newBuilder()
                .setWorker(path(m.worker()))
                .setWanted(m.wanted())
                .setPid(m.pid())
                .build(),
        p -> new StepCoordinator.Hello(ref(p.getWorker()), p.getWanted(), p.getPid()));
    add(
        StepCoordinator.Fetch.class,
        Fetch.parser(),
        m -> Fetch.newBuilder().setMember(m.member()).setOffset(m.offset()).build(),
        p -> new StepCoordinator.Fetch(p.getMember(), p.getOffset()));
    add(
        StepCoordinator.Loaded.class,
        Loaded.parser(),
        m -> Loaded.newBuilder().setMember(m.member()).setHost(path(m.host())).build(),
        p -> new StepCoordinator.Loaded(p.getMember(), ref(p.getHost())));
    add(StepCoordinator.Done.class, Done.parser(), m -> write(m.played()), FieldSerializer::read);
    add(FieldWorker.Chunk.class, Chunk.parser(), FieldWorker.Chunk::piece, FieldWorker.Chunk::new);
    add(
        FieldWorker.Cues.class,
        WindowProto.Window.parser(),
        FieldWorker.Cues::window,
        FieldWorker.Cues::new);
    add(
        StepCoordinator.Answered.class,
        WindowProto.Answers.parser(),
        m -> WindowCodec.write(m.answers()),
        p -> new StepCoordinator.Answered(WindowCodec.read(p)));
    add(FieldWorker.Take.class, Take.parser(), this::write, this::read);
    add(
        FieldWorker.Crash.class,
        Crash.parser(),
        m -> Crash.getDefaultInstance(),
        p -> new FieldWorker.Crash());
    add(RegionHost.Batch.class, Batch.parser(), RegionHost.Batch::replies, RegionHost.Batch::new);
    add(
        RegionHost.BatchTaken.class,
        BatchTaken.parser(),
        m -> BatchTaken.newBuilder().setTicket(m.ticket()).setReceiver(m.receiver()).build(),
        p -> new RegionHost.BatchTaken(p.getTicket(), p.getReceiver()));
  }

  private static Done write(RegionHost.Played played) {
    ClusterTraffic sent = played.sent();
    var out = Done.newBuilder().setTicket(played.ticket()).setMember(played.member());
    out.setReplies(sent.replies()).setBatches(sent.batches()).setBytes(sent.bytes());
    return out.setActors(played.actors()).build();
  }

  private static StepCoordinator.Done read(Done in) {
    var sent = new ClusterTraffic(in.getReplies(), in.getBatches(), in.getBytes());
    return new StepCoordinator.Done(
        new RegionHost.Played(in.getTicket(), in.getMember(), in.getActors(), sent, List.of()));
  }

  private Take write(FieldWorker.Take take) {
    var out = Take.newBuilder().setTicket(take.ticket()).setStep(take.step().number());
    byte[] query = take.step().query();
    if (query != null) {
      out.setQuery(ByteString.copyFrom(query));
    }
    take.step().actions().forEach(action -> out.addActions(ActionCodec.write(action)));
    int[] owners = take.assignment().owners();
    for (int end = 1; end <= owners.length; end++) {
      if (end == owners.length || owners[end] != owners[end - 1]) {
        out.addRunEnd(end).addRunOwner(owners[end - 1]);
      }
    }
    take.assignment().hosts().forEach((member, host) -> out.putHosts(member, path(host)));
    return out.build();
  }

  private FieldWorker.Take read(Take in) {
    byte[] query = in.hasQuery() ? in.getQuery().toByteArray() : null;
    var actions = in.getActionsList().stream().map(ActionCodec::read).toList();
    int[] owners = new int[in.getRunEnd(in.getRunEndCount() - 1)];
    for (int run = in.getRunEndCount() - 1; run >= 0; run--) {
      Arrays.fill(owners, 0, in.getRunEnd(run), in.getRunOwner(run));
    }
    Map<Integer, ActorRef<RegionHost.Message>> hosts = new HashMap<>();
    in.getHostsMap().forEach((member, path) -> hosts.put(member, ref(path)));
    return new FieldWorker.Take(
        in.getTicket(),
        new FieldStep(in.getStep(), query, actions),
        new RegionAssignment(owners, hosts));
  }
}
