package org.rollcall.radio.csma;

import java.util.BitSet;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.rollcall.field.Field;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.settings.Scenario;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.PowerDraw;

/**
 * The standard's own way to resolve a conflict: each sender gets one frame for a sink at time 0.
 */
public final class CsmaBurst {
  /** Who hears whom, and whether the sink acknowledges. */
  public enum Shape {
    /** All hear all. */
    STAR,
    /** The senders hear only the sink. */
    HIDDEN,
    /** All hear all, with no acknowledgement and no retry. */
    BROADCAST,
    /** A field says who hears whom. */
    FIELD,
    /** The same, with no acknowledgement and no retry. */
    FIELD_BROADCAST
  }

  /**
   * One trial.
   *
   * @param delivered the share of the senders whose frame reached the sink
   * @param milliseconds until the last sender was done
   */
  public record Result(double delivered, double transmissionsPerSender, double milliseconds) {}

  private final int payloadBytes;
  private final Shape shape;
  private final int[] addresses;
  private final Scenario settings;
  private final LongFunction<SignalReach> reachBySeed;

  /** On a disc, in one of the shapes that need no field. */
  public CsmaBurst(int senders, int payloadBytes, Shape shape) {
    this.payloadBytes = payloadBytes;
    this.shape = shape;
    this.addresses = IntStream.rangeClosed(0, senders).toArray();
    this.settings = Scenario.EMPTY;
    AudibleLinks links = links(senders, shape);
    this.reachBySeed = seed -> new SignalReach(links, links);
  }

  /** A field's sensors send to its station. Each trial meets another stretch of any noise. */
  public CsmaBurst(Field field, Scenario settings, int payloadBytes, boolean broadcast) {
    this.payloadBytes = payloadBytes;
    this.shape = broadcast ? Shape.FIELD_BROADCAST : Shape.FIELD;
    this.addresses = field.numberAt();
    this.settings = settings;
    SignalReach quiet = SignalReach.of(field.at(0), settings);
    this.reachBySeed = seed -> quiet.withNoiseOf(field, seed);
  }

  public int senders() {
    return addresses.length - 1;
  }

  public int payloadBytes() {
    return payloadBytes;
  }

  public Shape shape() {
    return shape;
  }

  public Result run(long seed) {
    int senders = senders();
    var tally = new Tally();
    var meter = new EnergyMeter(addresses.length, new PowerDraw(settings));
    var mac = new Mac(addresses, reachBySeed.apply(seed), settings, seed, meter, tally);
    int destination =
        shape == Shape.BROADCAST || shape == Shape.FIELD_BROADCAST ? Mote.BROADCAST : Field.STATION;
    for (int node = 0; node <= senders; node++) {
      Transceiver chip = mac.add(node);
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

  private static AudibleLinks links(int senders, Shape shape) {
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
    return new AudibleLinks(start, neighbours.build().toArray(), null, null, 1);
  }

  private static final class Tally implements Mac.User {
    final BitSet delivered = new BitSet();
    int transmissions;
    int done;

    @Override
    public void received(Transceiver chip, DataFrame frame, Transmission transmission) {
      if (chip.node == Field.STATION) {
        delivered.set(frame.source());
      }
    }

    @Override
    public void sent(Transceiver chip, SendResult result) {
      done++;
    }

    @Override
    public void onAir(Announcement.Start start) {
      transmissions += start.frame() == null ? 0 : 1;
    }
  }
}
