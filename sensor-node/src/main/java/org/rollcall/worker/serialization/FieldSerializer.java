package org.rollcall.worker.serialization;

import org.apache.pekko.actor.ExtendedActorSystem;
import org.rollcall.proto.WorkerProto.Hello;
import org.rollcall.proto.WorkerProto.Piece;
import org.rollcall.proto.WorkerProto.Receipt;
import org.rollcall.worker.StepCoordinator;
import org.rollcall.worker.link.MemberLink;

/** The messages that pass between the JVMs of one field. Most is inside a link's pieces. */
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
                .setLink(path(m.link()))
                .setWanted(m.wanted())
                .setPid(m.pid())
                .build(),
        p ->
            new StepCoordinator.Hello(
                ref(p.getWorker()), ref(p.getLink()), p.getWanted(), p.getPid()));
    add(
        MemberLink.Piece.class,
        Piece.parser(),
        m ->
            Piece.newBuilder()
                .setFrom(path(m.from()))
                .setNumber(m.number())
                .setLast(m.last())
                .setBytes(m.bytes())
                .build(),
        p -> new MemberLink.Piece(ref(p.getFrom()), p.getNumber(), p.getLast(), p.getBytes()));
    add(
        MemberLink.Receipt.class,
        Receipt.parser(),
        m -> Receipt.newBuilder().setFrom(path(m.from())).setNext(m.next()).build(),
        p -> new MemberLink.Receipt(ref(p.getFrom()), p.getNext()));
  }
}
