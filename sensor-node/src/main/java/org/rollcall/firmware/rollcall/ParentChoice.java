package org.rollcall.firmware.rollcall;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.packet.Packet;

/**
 * Finds a sensor its place in a round's tree. Each copy of the query is an offer, which ripens
 * after a delay that grows with the weakness of its link. The sensor joins the first to ripen. So
 * the flood itself races along the best links, and a parent is always in the tree before its child.
 */
final class ParentChoice implements TimedTask {
  static final int OFFERS = 6;

  /** After this many sends to one neighbour, its link is likelier one-way than busy or lossy. */
  private static final int BEST_OFFER_JOINS = 8;

  private static final int WITHDRAWALS = 3;

  /** A neighbour that has offered to be the parent. */
  record Offer(int neighbour, int hops, long ripeMicros) {}

  private final AnnouncedRound round;
  private final LinkEstimates links;
  private final Consumer<Offer> joined;
  private final long jitterMicros;

  private final List<Offer> offers = new ArrayList<>(2);

  /** How many of the offers, from the first, have been tried. */
  private int tried;

  private @Nullable Offer sentTo;
  private boolean hasParent;

  /** Once it has a parent: how many more sends may tell the first of the offers so. */
  private int withdrawalsLeft = WITHDRAWALS;

  private long retryMicros;
  private int failures;

  ParentChoice(Mote mote, AnnouncedRound round, LinkEstimates links, Consumer<Offer> joined) {
    this.round = round;
    this.links = links;
    this.joined = joined;
    this.jitterMicros = mote.random(round.timers().joinJitter());
  }

  void offer(Mote mote, Frame frame, int hops) {
    int marginDb = frame.rssi() - mote.sensitivityDbm();
    if (hasParent || !round.admits(marginDb)) {
      return;
    }
    for (Offer known : offers) {
      if (known.neighbour() == frame.from()) {
        return;
      }
    }
    double weakness = links.weakness(frame.from(), marginDb);
    long ripe = mote.micros() + jitterMicros + (long) (weakness * round.timers().weakLinkDelay());
    int at = offers.size();
    while (at > tried && offers.get(at - 1).ripeMicros() > ripe) {
      at--;
    }
    offers.add(at, new Offer(frame.from(), hops, ripe));
    if (offers.size() > OFFERS) {
      offers.remove(OFFERS);
    }
  }

  @Override
  public long dueMicros() {
    return offers.isEmpty() ? NEVER : Math.max(retryMicros, present().ripeMicros());
  }

  @Override
  public Send act(Mote mote, boolean radioIsOn) {
    if (!hasParent) {
      tried = Math.max(tried, turn() + 1);
    }
    var join = new Packet.Uplink(round.number(), Packet.Uplink.JOIN, !hasParent, new byte[0]);
    sentTo = present();
    return new Send(sentTo.neighbour(), join, TWO_TRIES);
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    Offer offer = Objects.requireNonNull(sentTo);
    links.note(offer.neighbour(), result);
    if (hasParent) {
      if (result.succeeded() || --withdrawalsLeft == 0) {
        offers.remove(0);
        withdrawalsLeft = WITHDRAWALS;
      }
      retryMicros = mote.micros() + mote.random(round.timers().copyGap());
    } else if (result.succeeded()) {
      // Another neighbour may have got a join whose acknowledgement was lost, and would wait in
      // vain.
      offers.subList(tried, offers.size()).clear();
      offers.remove(offer);
      hasParent = true;
      joined.accept(offer);
    } else {
      // The pauses start again from the shortest when the other neighbours get their turns.
      failures++;
      boolean inTurns = failures >= BEST_OFFER_JOINS && offers.size() > 1;
      retryMicros =
          failures >= round.tries()
              ? NEVER
              : round.retryMicros(mote, inTurns ? failures - BEST_OFFER_JOINS : failures);
    }
  }

  private Offer present() {
    return offers.get(hasParent ? 0 : turn());
  }

  /** After the best offer's joins, all take turns, since a neighbour that is done soon sleeps. */
  private int turn() {
    return Math.max(0, failures + 1 - BEST_OFFER_JOINS) % offers.size();
  }
}
