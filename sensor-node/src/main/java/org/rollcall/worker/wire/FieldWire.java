package org.rollcall.worker.wire;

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
import org.rollcall.worker.Conductor;
import org.rollcall.worker.Step;
import org.rollcall.worker.Worker;
import org.rollcall.worker.region.Assignment;
import org.rollcall.worker.region.Host;
import org.rollcall.worker.region.Traffic;
import org.rollcall.worker.window.WindowCodec;

/** The messages that pass between the JVMs of one field. */
public final class FieldWire extends Wire {
  public FieldWire(ExtendedActorSystem system) {
    super(system);
  }

  @Override
  public int identifier() {
    return 0x526F6C6C;
  }

  @Override
  protected void list() {
    add(
        Conductor.Hello.class,
        Hello.parser(),
        m ->
            Hello.newBuilder()
                .setWorker(path(m.worker()))
                .setWanted(m.wanted())
                .setPid(m.pid())
                .build(),
        p -> new Conductor.Hello(ref(p.getWorker()), p.getWanted(), p.getPid()));
    add(
        Conductor.Fetch.class,
        Fetch.parser(),
        m -> Fetch.newBuilder().setMember(m.member()).setOffset(m.offset()).build(),
        p -> new Conductor.Fetch(p.getMember(), p.getOffset()));
    add(
        Conductor.Loaded.class,
        Loaded.parser(),
        m -> Loaded.newBuilder().setMember(m.member()).setHost(path(m.host())).build(),
        p -> new Conductor.Loaded(p.getMember(), ref(p.getHost())));
    add(Conductor.Done.class, Done.parser(), m -> write(m.played()), FieldWire::read);
    add(Worker.Chunk.class, Chunk.parser(), Worker.Chunk::piece, Worker.Chunk::new);
    add(Worker.Cues.class, WindowProto.Window.parser(), Worker.Cues::window, Worker.Cues::new);
    add(
        Conductor.Answered.class,
        WindowProto.Answers.parser(),
        m -> WindowCodec.write(m.answers()),
        p -> new Conductor.Answered(WindowCodec.read(p)));
    add(Worker.Take.class, Take.parser(), this::write, this::read);
    add(
        Worker.Crash.class,
        Crash.parser(),
        m -> Crash.getDefaultInstance(),
        p -> new Worker.Crash());
    add(Host.Batch.class, Batch.parser(), Host.Batch::replies, Host.Batch::new);
    add(
        Host.BatchTaken.class,
        BatchTaken.parser(),
        m -> BatchTaken.newBuilder().setTicket(m.ticket()).setReceiver(m.receiver()).build(),
        p -> new Host.BatchTaken(p.getTicket(), p.getReceiver()));
  }

  private static Done write(Host.Played played) {
    Traffic sent = played.sent();
    var out = Done.newBuilder().setTicket(played.ticket()).setMember(played.member());
    out.setReplies(sent.replies()).setBatches(sent.batches()).setBytes(sent.bytes());
    return out.setActors(played.actors()).build();
  }

  private static Conductor.Done read(Done in) {
    var sent = new Traffic(in.getReplies(), in.getBatches(), in.getBytes());
    return new Conductor.Done(
        new Host.Played(in.getTicket(), in.getMember(), in.getActors(), sent, List.of()));
  }

  private Take write(Worker.Take take) {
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

  private Worker.Take read(Take in) {
    byte[] query = in.hasQuery() ? in.getQuery().toByteArray() : null;
    var actions = in.getActionsList().stream().map(ActionCodec::read).toList();
    int[] owners = new int[in.getRunEnd(in.getRunEndCount() - 1)];
    for (int run = in.getRunEndCount() - 1; run >= 0; run--) {
      Arrays.fill(owners, 0, in.getRunEnd(run), in.getRunOwner(run));
    }
    Map<Integer, ActorRef<Host.Message>> hosts = new HashMap<>();
    in.getHostsMap().forEach((member, path) -> hosts.put(member, ref(path)));
    return new Worker.Take(
        in.getTicket(), new Step(in.getStep(), query, actions), new Assignment(owners, hosts));
  }
}
