package org.rollcall.state;

import java.util.stream.IntStream;
import org.rollcall.field.Area;
import org.rollcall.proto.StateProto;

/** An action as a message between JVMs, and back. */
public final class ActionCodec {
  private ActionCodec() {}

  public static StateProto.Action write(FieldAction action) {
    var out = StateProto.Action.newBuilder();
    if (action instanceof FieldAction.Kill kill) {
      out.setKill(write(kill.target()));
    } else if (action instanceof FieldAction.Revive revive) {
      out.setRevive(write(revive.target()));
    } else if (action instanceof FieldAction.Jam jam) {
      out.setJam(StateProto.Jam.newBuilder().setArea(write(jam.area())).setMicros(jam.micros()));
    } else if (action instanceof FieldAction.Idle idle) {
      out.setIdleMicros(idle.micros());
    }
    return out.build();
  }

  public static FieldAction read(StateProto.Action in) {
    return switch (in.getKindCase()) {
      case KILL -> new FieldAction.Kill(read(in.getKill()));
      case REVIVE -> new FieldAction.Revive(read(in.getRevive()));
      case JAM -> new FieldAction.Jam(read(in.getJam().getArea()), in.getJam().getMicros());
      case IDLE_MICROS -> new FieldAction.Idle(in.getIdleMicros());
      case KIND_NOT_SET -> throw new IllegalArgumentException("an action of no known kind");
    };
  }

  static StateProto.Area.Builder write(Area area) {
    return StateProto.Area.newBuilder().setX(area.x()).setY(area.y()).setRadius(area.radius());
  }

  static Area read(StateProto.Area in) {
    return new Area(in.getX(), in.getY(), in.getRadius());
  }

  private static StateProto.Target.Builder write(FieldAction.Target target) {
    var out = StateProto.Target.newBuilder();
    if (target instanceof FieldAction.AtRandom random) {
      return out.setAtRandom(random.count());
    } else if (target instanceof FieldAction.Within within) {
      return out.setWithin(write(within.area()));
    }
    var runs = StateProto.Runs.newBuilder();
    for (int node : ((FieldAction.Listed) target).nodes()) {
      int run = runs.getLastCount() - 1;
      if (run >= 0 && runs.getLast(run) == node - 1) {
        runs.setLast(run, node);
      } else {
        runs.addFirst(node).addLast(node);
      }
    }
    return out.setListed(runs);
  }

  private static FieldAction.Target read(StateProto.Target in) {
    var runs = in.getListed();
    return switch (in.getKindCase()) {
      case AT_RANDOM -> new FieldAction.AtRandom(in.getAtRandom());
      case WITHIN -> new FieldAction.Within(read(in.getWithin()));
      default ->
          new FieldAction.Listed(
              IntStream.range(0, runs.getFirstCount())
                  .flatMap(run -> IntStream.rangeClosed(runs.getFirst(run), runs.getLast(run)))
                  .toArray());
    };
  }
}
