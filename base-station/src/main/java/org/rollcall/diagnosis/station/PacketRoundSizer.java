package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.rollcall.diagnosis.station.confirmation.RoundEffort;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.protocol.BitFields;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.buffer.ReplyFraming;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.RoundTimers;

/**
 * Sizes the rounds of the packet radio, and puts a query into the flood that starts one. A round
 * that falls short raises the level, and each level adds a copy and widens the window.
 */
final class PacketRoundSizer implements RoundEffort {
  static final int TOP_LEVEL = 5;

  /** After so many like rounds the level falls again, since a long round is open to more change. */
  private static final int STEADY_ROUNDS = 6;

  private static final int MAX_COPIES = 24;

  /** How many sensors may miss every copy, on average, in a usual and in a sure round. */
  private static final double USUAL_MISSES = 0.1;

  private static final double SURE_MISSES = 0.005;

  /** From this size on, some sensor loses two copies to collisions in most rounds. */
  private static final double TWO_COPIES_SERVE = 30_000;

  /** Each further copy serves a field so many times as large. */
  private static final double GAIN_OF_A_COPY = 5;

  /**
   * A round on good links ends within this share of its deadline. A single child on a link that
   * hardly works keeps its parent waiting, and so can hold every round open to the end.
   */
  private static final double SLOW_SHARE = 1 / 3.0;

  /** The longest header of a flood. */
  private static final int FLOOD_HEADER_BYTES = 17;

  private final StationInput input;
  private final StationMemory memory;
  private final SilenceEvidence evidence;
  private int steadyRounds;
  private boolean needsWeakLinks;
  private long quickestMicros = Long.MAX_VALUE;

  PacketRoundSizer(StationInput input, StationMemory memory, SilenceEvidence evidence) {
    this.input = input;
    this.memory = memory;
    this.evidence = evidence;
    // The air may have calmed since the last diagnosis.
    memory.level = Math.max(0, memory.level - 1);
  }

  int level() {
    return memory.level;
  }

  @Override
  public int copies() {
    return copiesFor(USUAL_MISSES, 0);
  }

  @Override
  public int toClose(BitSet suspects) {
    return copies();
  }

  @Override
  public int sureCopies() {
    return copiesFor(SURE_MISSES, 1);
  }

  /** So many that even the weakest link that a survey would count is all but sure to carry one. */
  int copiesForAnyUsableLink() {
    double delivery = input.survey().field().propagation().minDelivery();
    return triesFor(SURE_MISSES / 5, 1 - (1 - evidence.lossBesideCollisions()) * delivery);
  }

  @Override
  public boolean repeatsLists() {
    return false;
  }

  /**
   * A missed beacon keeps a whole branch awake, so its chance is shared among the hops. Collisions
   * count as loss here, since a spare copy costs far less than one too few.
   */
  int beaconCopies() {
    double failure = 1 - (1 - evidence.loss()) * input.survey().needed();
    return Math.max(2, triesFor(1e-3 / input.survey().hops(), failure));
  }

  @Override
  public void raise() {
    steadyRounds = 0;
    memory.level = Math.min(TOP_LEVEL, memory.level + 1);
  }

  /** A silent sensor within reach is alive, so its links may have faded since the survey. */
  void allowWeakLinks() {
    needsWeakLinks = true;
    memory.shunsWeakLinks = false;
  }

  /** Raises the level, and gives the copies of a sure round at the new one. */
  int raised() {
    raise();
    return sureCopies();
  }

  /**
   * How long the sensors may be promised that no other round will start. A sleeping parent takes no
   * late child, so this is only while rounds go well, and they seldom end sooner than the quickest.
   */
  long usualRestMicros() {
    return memory.level > 0 || quickestMicros == Long.MAX_VALUE ? 0 : quickestMicros * 9 / 10;
  }

  void note(Packet.Flood flood, SilenceEvidence.Round round) {
    long micros = round.endMicros() - round.startMicros();
    quickestMicros = Math.min(quickestMicros, micros);
    memory.shunsWeakLinks |= !needsWeakLinks && micros > SLOW_SHARE * flood.leftMillis() * 1000;
    steadyRounds = round.steady() ? steadyRounds + 1 : 0;
    if (steadyRounds == STEADY_ROUNDS) {
      steadyRounds = 0;
      memory.level = Math.max(0, memory.level - 1);
    }
  }

  /** The flood that starts the next round. */
  Packet.Flood flood(Query query, FloodExtension extension, long restMicros) {
    memory.round = (char) (memory.round + 1);
    RoundTimers timers = timers(memory.level);
    return new Packet.Flood(
        memory.round,
        0,
        (int) (timers.window() / 1000),
        limitMicros(query, memory.level) / 1000,
        restMicros / 1000,
        memory.shunsWeakLinks ? input.confirmation().cutOffDb() : 0,
        extension,
        query.encode());
  }

  /** How many calls fit one flood beside its query. */
  int callsPerFlood(Query attendance) {
    int numberBytes = (BitFields.toHold(input.survey().field().links().nodes() - 1) + 6) / 7;
    int extensionHeaderBytes = 7;
    int payloadBytes = input.payloadBytes() + Packet.Uplink.HEADER_BYTES;
    return (payloadBytes - FLOOD_HEADER_BYTES - extensionHeaderBytes - attendance.encode().length)
        / (2 * numberBytes);
  }

  /**
   * Deaths lengthen paths, so it allows for twice the survey's hops, and for more at each level.
   */
  private long limitMicros(Query query, int level) {
    int sensors = input.roster().size();
    int hops = (int) Math.min(sensors + 1L, (2L * input.survey().hops() + 8) << level);
    int merged = 1;
    long forwarded = 0;
    if (query.aggregate() instanceof ReplyAggregate.Listing listing) {
      var framing = new ReplyFraming(query, listing);
      merged += listing.style() == ReplyAggregate.Listing.Style.SHORTEST ? framing.chunks() : 0;
      forwarded =
          listing.style() == ReplyAggregate.Listing.Style.SHORTEST
              ? 0
              : sensors / framing.ofList(sensors, false).numbers();
    }
    return timers(level).limit(hops, query.copies(), merged * (1 + level), forwarded * (1 + level));
  }

  private RoundTimers timers(int level) {
    return RoundTimers.forCrowd(input.survey().crowd()).atLevel(level);
  }

  private int copiesFor(double allowedMisses, int extra) {
    int forCollisions = 2 + extra;
    for (double size = TWO_COPIES_SERVE; size <= input.roster().size(); size *= GAIN_OF_A_COPY) {
      forCollisions++;
    }
    int copies = Math.max(forCollisions, triesFor(allowedMisses / 5, evidence.failure()));
    while (copies < MAX_COPIES
        && input.survey().expectedToMiss(copies, evidence.lossBesideCollisions()) > allowedMisses) {
      copies++;
    }
    return Math.min(MAX_COPIES, copies + memory.level);
  }

  /** So many that a link which loses a share of its frames loses them all with this chance. */
  private static int triesFor(double allowedMiss, double failure) {
    return (int)
        Math.min(
            MAX_COPIES,
            Math.ceil(StrictMath.log(allowedMiss) / StrictMath.log(Math.min(0.99, failure))));
  }
}
