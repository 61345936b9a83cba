package org.rollcall.radio.csma;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.field.signal.Signals;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.settings.Scenario;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.PowerDraw;

/**
 * The standard's own way to resolve a conflict: each sender gets one frame for a sink at time 0.
 */
public record CsmaBurst(int senders, int payloadBytes, Shape shape) {
  /** Who hears whom, and whether the sink acknowledges. */
  public enum Shape {
    /** All hear all. */
    STAR,
    /** The senders hear only the sink. */
    HIDDEN,
    /** All hear all, with no acknowledgement and no retry. */
    BROADCAST
  }

  /**
   * One trial.
   *
   * @param delivered the share of the senders whose frame reached the sink
   * @param milliseconds until the last sender was done
   */
  public record Result(double delivered, double transmissionsPerSender, double milliseconds) {}

  public Result run(long seed) {
    Signals links = links();
    var tally = new Tally();
    int[] addresses = IntStream.rangeClosed(0, senders).toArray();
    var meter = new EnergyMeter(addresses.length, new PowerDraw(Scenario.EMPTY));
    var mac = new Mac(addresses, new SignalReach(links, links), 0, 0, seed, meter, tally);
    int destination = shape == Shape.BROADCAST ? Mote.BROADCAST : Field.STATION;
    for (Transceiver chip : mac.chips) {
      mac.power(chip, true);
      if (chip.node != Field.STATION) {
        mac.send(
            chip,
            new DataFrame(chip.address, destination, new byte[payloadBytes], SendOptions.STANDARD));
      }
    }
    while (tally.done < senders) {
      mac.step();
    }
    return new Result(
        (double) tally.delivered.cardinality() / senders,
        (double) tally.transmissions / senders,
        mac.now() / 1000.0);
  }

  private Signals links() {
    int[] start = new int[senders + 2];
    var neighbours = IntStream.builder();
    for (int node = 0; node <= senders; node++) {
      start[node + 1] = start[node];
      int last = shape == Shape.HIDDEN && node != Field.STATION ? Field.STATION : senders;
      for (int other = 0; other <= last; other++) {
        if (other != node) {
          neighbours.add(other);
          start[node + 1]++;
        }
      }
    }
    return new Signals(start, neighbours.build().toArray(), null, 1);
  }

  private static final class Tally implements Mac.User {
    final BitSet delivered = new BitSet();
    int transmissions;
    int done;

    @Override
    public void tell(Transceiver chip, ChipEvent event) {
      if (event instanceof ChipEvent.Sent) {
        done++;
      } else if (event instanceof ChipEvent.Received heard && chip.node == Field.STATION) {
        delivered.set(heard.frame().from());
      }
    }

    @Override
    public void onAir(@Nullable DataFrame frame, int sequence) {
      transmissions += frame == null ? 0 : 1;
    }
  }
}
