package org.rollcall.state;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rollcall.field.Area;

/** The bytes of an action. */
public final class ActionCodec {
  private static final int KILL = 0;
  private static final int REVIVE = 1;
  private static final int JAM = 2;
  private static final int IDLE = 3;

  private static final int LISTED = 0;
  private static final int AT_RANDOM = 1;
  private static final int WITHIN = 2;

  private ActionCodec() {}

  public static void put(Packer out, Action action) {
    if (action instanceof Action.Kill kill) {
      out.putInt(KILL);
      putTarget(out, kill.target());
    } else if (action instanceof Action.Revive revive) {
      out.putInt(REVIVE);
      putTarget(out, revive.target());
    } else if (action instanceof Action.Jam jam) {
      out.putInt(JAM);
      putArea(out, jam.area());
      out.putLong(jam.micros());
    } else if (action instanceof Action.Idle idle) {
      out.putInt(IDLE);
      out.putLong(idle.micros());
    }
  }

  public static Action next(Unpacker in) {
    return switch (in.nextInt()) {
      case KILL -> new Action.Kill(nextTarget(in));
      case REVIVE -> new Action.Revive(nextTarget(in));
      case JAM -> new Action.Jam(nextArea(in), in.nextLong());
      default -> new Action.Idle(in.nextLong());
    };
  }

  static void putArea(Packer out, Area area) {
    out.putDouble(area.x());
    out.putDouble(area.y());
    out.putDouble(area.radius());
  }

  static Area nextArea(Unpacker in) {
    return new Area(in.nextDouble(), in.nextDouble(), in.nextDouble());
  }

  private static void putTarget(Packer out, Action.Target target) {
    if (target instanceof Action.Listed listed) {
      out.putInt(LISTED);
      putRuns(out, listed.nodes());
    } else if (target instanceof Action.AtRandom random) {
      out.putInt(AT_RANDOM);
      out.putInt(random.count());
    } else if (target instanceof Action.Within within) {
      out.putInt(WITHIN);
      putArea(out, within.area());
    }
  }

  /** The sensors of a lost worker are a few long runs of nodes, and must fit one message. */
  private static void putRuns(Packer out, int[] nodes) {
    IntPredicate startsRun = i -> i == 0 || i == nodes.length || nodes[i] != nodes[i - 1] + 1;
    int[] starts = IntStream.rangeClosed(0, nodes.length).filter(startsRun).toArray();
    out.putInt(starts.length - 1);
    for (int run = 1; run < starts.length; run++) {
      out.putInt(nodes[starts[run - 1]]);
      out.putInt(nodes[starts[run] - 1]);
    }
  }

  private static Action.Target nextTarget(Unpacker in) {
    return switch (in.nextInt()) {
      case LISTED ->
          new Action.Listed(
              in.nextList(() -> IntStream.rangeClosed(in.nextInt(), in.nextInt())).stream()
                  .flatMapToInt(run -> run)
                  .toArray());
      case AT_RANDOM -> new Action.AtRandom(in.nextInt());
      default -> new Action.Within(nextArea(in));
    };
  }
}
