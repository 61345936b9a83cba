package org.rollcall.mac;

import java.util.concurrent.atomic.AtomicLong;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.algorithm.engine.ContradictionException;
import org.rollcall.algorithm.engine.SearchRunner;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.SeededRandom;

/**
 * A conflict to resolve: some of the devices each have a packet to send at once.
 *
 * @param active how many have a packet; the others never send, and so need no actor
 */
public record ChannelConflict(
    int devices,
    int active,
    Algorithm.Ternary algorithm,
    AlgorithmSettings tuning,
    DeviceOrderSource coins) {
  /** Every waiting device hears every slot, so the work grows with the square of this. */
  public static final int MAX_ACTIVE = 10_000;

  private static final AtomicLong CHANNELS = new AtomicLong();

  public ChannelConflict {
    BadInputException.requireWithin("--devices", devices, 1, Attendance.MAX_SENSORS);
    BadInputException.requireWithin("--active", active, 0, Math.min(devices, MAX_ACTIVE));
    if (tuning.estimate().equals(AlgorithmSettings.DEFAULT.estimate())) {
      throw new BadInputException(
          "a channel cannot count those who collide; use --estimate sampled, doubling or a number");
    }
  }

  /** Runs the algorithm on device actors, and calls {@code onPacket} as each gets through. */
  public ConflictResult resolve(ClusterNode node, long seed, Runnable onPacket) {
    var channel =
        node.spawn(SlottedChannel.create(this, seed), "channel-" + CHANNELS.incrementAndGet());
    try {
      var controller = new SlotController(this, channel, onPacket);
      SearchRunner.run(algorithm, tuning, seed, controller);
      return controller.result();
    } catch (ContradictionException misled) {
      throw new FailureException(algorithm.name() + " failed: " + misled.getMessage());
    } finally {
      channel.tell(new SlottedChannel.Stop());
    }
  }

  int[] activeNumbers(long seed) {
    return KeyedPermutation.sample(SeededRandom.stream(seed, "active"), devices, active);
  }
}
