package org.rollcall.study.runner;

import org.apache.pekko.actor.ExtendedActorSystem;
import org.rollcall.proto.StudyProto.Ended;
import org.rollcall.proto.StudyProto.Part;
import org.rollcall.proto.StudyProto.RunOrder;
import org.rollcall.proto.StudyProto.Wake;
import org.rollcall.proto.StudyProto.Want;
import org.rollcall.worker.serialization.ProtobufSerializer;

/** The messages that pass between a coordinator and its study workers. */
public final class StudySerializer extends ProtobufSerializer {
  public StudySerializer(ExtendedActorSystem system) {
    super(system);
  }

  @Override
  public int identifier() {
    return 0x52756E73;
  }

  @Override
  protected void list() {
    add(
        StudyWorker.Wake.class,
        Wake.parser(),
        m -> Wake.getDefaultInstance(),
        p -> new StudyWorker.Wake());
    add(
        StudyWorker.RunOrder.class,
        RunOrder.parser(),
        m ->
            RunOrder.newBuilder()
                .setCoordinator(path(m.coordinator()))
                .setStudy(m.study())
                .setRun(m.run())
                .build(),
        p -> new StudyWorker.RunOrder(ref(p.getCoordinator()), p.getStudy(), p.getRun()));
    add(
        StudyWorker.Part.class,
        Part.parser(),
        m -> Part.newBuilder().setTotal(m.total()).setBytes(m.bytes()).build(),
        p -> new StudyWorker.Part(p.getTotal(), p.getBytes()));
    add(
        StudyCoordinator.Want.class,
        Want.parser(),
        m ->
            Want.newBuilder()
                .setReplyTo(path(m.replyTo()))
                .setStudy(m.study())
                .setOffset(m.offset())
                .build(),
        p -> new StudyCoordinator.Want(ref(p.getReplyTo()), p.getStudy(), p.getOffset()));
    add(
        StudyCoordinator.Ended.class,
        Ended.parser(),
        m ->
            Ended.newBuilder()
                .setReplyTo(path(m.replyTo()))
                .setStudy(m.study())
                .setRun(m.run())
                .addAllCells(m.cells())
                .setProblem(m.problem())
                .build(),
        p ->
            new StudyCoordinator.Ended(
                ref(p.getReplyTo()), p.getStudy(), p.getRun(), p.getCellsList(), p.getProblem()));
  }
}
