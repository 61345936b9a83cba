package org.rollcall.study.spread;

import org.apache.pekko.actor.ExtendedActorSystem;
import org.rollcall.proto.StudyProto.Ended;
import org.rollcall.proto.StudyProto.Errand;
import org.rollcall.proto.StudyProto.Part;
import org.rollcall.proto.StudyProto.Wake;
import org.rollcall.proto.StudyProto.Want;
import org.rollcall.worker.wire.Wire;

/** The messages that pass between a foreman and its hands. */
public final class StudyWire extends Wire {
  public StudyWire(ExtendedActorSystem system) {
    super(system);
  }

  @Override
  public int identifier() {
    return 0x52756E73;
  }

  @Override
  protected void list() {
    add(Hand.Wake.class, Wake.parser(), m -> Wake.getDefaultInstance(), p -> new Hand.Wake());
    add(
        Hand.Errand.class,
        Errand.parser(),
        m ->
            Errand.newBuilder()
                .setForeman(path(m.foreman()))
                .setStudy(m.study())
                .setRun(m.run())
                .build(),
        p -> new Hand.Errand(ref(p.getForeman()), p.getStudy(), p.getRun()));
    add(
        Hand.Part.class,
        Part.parser(),
        m -> Part.newBuilder().setTotal(m.total()).setBytes(m.bytes()).build(),
        p -> new Hand.Part(p.getTotal(), p.getBytes()));
    add(
        Foreman.Want.class,
        Want.parser(),
        m ->
            Want.newBuilder()
                .setReplyTo(path(m.replyTo()))
                .setStudy(m.study())
                .setOffset(m.offset())
                .build(),
        p -> new Foreman.Want(ref(p.getReplyTo()), p.getStudy(), p.getOffset()));
    add(
        Foreman.Ended.class,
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
            new Foreman.Ended(
                ref(p.getReplyTo()), p.getStudy(), p.getRun(), p.getCellsList(), p.getProblem()));
  }
}
