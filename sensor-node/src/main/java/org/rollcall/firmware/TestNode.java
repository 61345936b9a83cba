package org.rollcall.firmware;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * One node with no field, for a unit test of a firmware. The test plays the air and the clock.
 *
 * <pre>{@code
 * TestNode node = TestNode.create().set("jitter", "5").boot(new MyFirmware(), 7);
 * node.receive(Mote.STATION, new byte[] {0});
 * node.advance(10_000);
 * TestNode.Outgoing frame = node.finishSend();
 * }</pre>
 *
 * <p>The firmware gets the very {@link Mote} that it gets in a field, so the same things are
 * refused. Whatever it throws comes out of the call that caused it. Its clock is exact. Only
 * Rollcall implements this interface, and later releases may add methods.
 */
public interface TestNode {
  /** A frame that the firmware has given its radio. */
  record Outgoing(int to, byte[] payload, SendOptions options) {}

  /** A node without power, which may relay, in a field of 100 sensors under the seed 1. */
  static TestNode create() {
    return ServiceLoader.load(TestNode.class, TestNode.class.getClassLoader()).iterator().next();
  }

  /** Gives the firmware a setting, as {@code --set} does, from the next boot. */
  TestNode set(String key, String value);

  /** Sets the size of the roster, from the next boot. */
  TestNode sensors(int count);

  /** Sets the run's seed, from the next boot. The node then draws what it would in that run. */
  TestNode seed(long seed);

  /** Sets what {@link Mote#relays} says, from the next boot. */
  TestNode relays(boolean relays);

  /** Gives the node power and a firmware, in place of any before. Its clock starts from 0. */
  TestNode boot(Firmware firmware, int address);

  /** Lets time pass, and fires the timers that fall due. */
  void advance(long micros);

  /** A strong broadcast reaches the node. */
  default boolean receive(int from, byte[] payload) {
    return receive(new Frame(from, Mote.BROADCAST, payload, -60));
  }

  /** A frame reaches the node. False if its receiver is off, or it filters that address out. */
  boolean receive(Frame frame);

  /** The frame that the radio holds. It stays there until {@link #finishSend}. */
  Optional<Outgoing> outgoing();

  /** Ends the send with success at the first try, and gives its frame. */
  default Outgoing finishSend() {
    return finishSend(new SendResult(SendResult.Status.SUCCESS, 1));
  }

  /** Ends the send so, and gives its frame. It throws if the radio holds none. */
  Outgoing finishSend(SendResult result);

  /** The station's computer sends it a message. */
  void serial(byte[] message);

  /** Whether the receiver is on. */
  boolean listening();

  /** The last value of each metric. */
  Map<String, Double> metrics();

  /** The lines logged so far. */
  List<String> log();

  /** The addresses for which an alarm stands. */
  Set<Integer> alarms();

  /** What the station has sent to its computer so far. */
  List<byte[]> serialOutput();
}
