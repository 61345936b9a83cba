package org.rollcall.firmware;

import java.util.Map;

/**
 * A node's hardware, as its firmware sees it. Use it only within the call that it was passed to.
 * Only Rollcall implements this interface, and later releases may add methods.
 *
 * <p>A method that is given something impossible throws, which ends the run with its message.
 */
public interface Mote {
  /** The address of the station. */
  int STATION = 0;

  /** The destination of a frame for all who hear it. Nobody acknowledges such a frame. */
  int BROADCAST = -1;

  /** Timers are numbered from 0 to one below this. */
  int TIMERS = 8;

  /** The processing time. Whatever a node asks for takes effect this long after its event. */
  long REACTION_MICROS = 1000;

  /**
   * {@link #STATION}, or a sensor's number in the roster, from 1. The gateways' addresses follow
   * the last sensor's.
   */
  int address();

  /** How many sensors the roster has. */
  int sensors();

  /** How many gateways the field has beside the station's own radio. Mostly there are none. */
  int gateways();

  /** Whether an address is the station's or a gateway's. */
  default boolean isWired(int address) {
    return address == STATION || address > sensors();
  }

  /** Whether the layout lets this node relay. An end device must not. */
  boolean relays();

  /** The pairs that were given as {@code --set KEY=VALUE}. */
  Map<String, String> settings();

  /**
   * The node's own clock, which starts from 0 at boot. A wired node's is exact, and shows the
   * station's time.
   */
  long micros();

  /** The most that a sensor's clock runs fast or slow, in parts per million. */
  double clockTolerancePpm();

  /** The signal strength from which nearly all short frames arrive on quiet air. */
  int sensitivityDbm();

  /** How long a radio that is off takes before it can send or receive. */
  long startUpMicros();

  /** A seed of this node's own, from 0 to 2^31 - 1. It follows from the run's seed. */
  int seed();

  /** The next of this node's random numbers, from 0 to {@code bound - 1}. */
  long random(long bound);

  /**
   * Sends a frame by the standard's CSMA/CA, with up to three retries unless it is a broadcast. The
   * radio holds one frame, so wait for {@link Firmware#onSent} before the next.
   *
   * @param payload at most 116 bytes, or 104 in a field of more than 65,533 sensors
   */
  default void send(int to, byte[] payload) {
    send(to, payload, SendOptions.STANDARD);
  }

  /** The same, with the channel access and the retries of the options. */
  void send(int to, byte[] payload, SendOptions options);

  /** Sets a timer, in place of its earlier time. It counts from the end of the reaction time. */
  void setTimer(int timer, long afterMicros);

  void cancelTimer(int timer);

  /**
   * Switches the receiver. A radio that is off still sends, and still hears its acknowledgement.
   */
  void radio(boolean on);

  /** Whether frames that are addressed to other nodes are passed on too. At boot they are not. */
  void overhear(boolean on);

  /**
   * Drops the broadcasts whose payload starts with some bytes, as a driver's interrupt handler
   * would. The radio still receives them and pays for them, so this only makes a large field run
   * faster. Each call replaces the last.
   *
   * @param prefix at most 7 bytes, or none to drop nothing, as at boot
   */
  void ignoreBroadcasts(byte[] prefix);

  /** Writes a line to the node's log. */
  void log(String text);

  /**
   * Records a number. The node's last value of each name counts. A metric named {@code parent} is
   * taken as an address, from which Rollcall draws the tree.
   */
  void metric(String name, double value);

  /** Reports sensors as silent, which {@code monitor} scores. Only a wired node may. */
  void alarm(int... sensors);

  /** Takes back the alarms for some sensors. Only a wired node may. */
  void clear(int... sensors);

  /** Sends a message to the station's computer. Only a wired node may. */
  void serial(byte[] message);

  /**
   * Sends a message to every other wired node that is alive, without loss. Only a wired node may.
   */
  void wire(byte[] message);
}
