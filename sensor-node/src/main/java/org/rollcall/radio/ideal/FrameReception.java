package org.rollcall.radio.ideal;

import org.rollcall.field.LinkQualitySummary;
import org.rollcall.field.Links;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldSettings;

/** Decides which frames of one round arrive. Each draw is about a sender and a receiver alone. */
final class FrameReception {
  /** Links within a tenth of each other count as equally good, which leaves the hash a say. */
  private static final int QUALITY_STEPS = 10;

  final Links links;

  /** Whether any frame can be lost at all. */
  final boolean lossy;

  final int copies;
  final int replyTries;

  private final double survival;
  private final double poorBelow;
  private final long querySeed;
  private final long parentSeed;
  private final long replySeed;
  private final long transmissionSeed;

  FrameReception(
      Links links, LinkQualitySummary rates, FieldSettings conditions, int round, int copies) {
    long seed = SeededRandom.of(SeededRandom.stream(conditions.seed(), "air"), round);
    this.links = links;
    this.lossy = conditions.settings().value(Settings.LOSS) > 0 || links.delivery() != null;
    this.survival = 1 - conditions.settings().value(Settings.LOSS);
    this.copies = copies;
    this.replyTries = conditions.settings().value(Settings.RETRIES);
    this.poorBelow = rates.poorBelow();
    this.querySeed = SeededRandom.of(seed, 0);
    this.parentSeed = SeededRandom.of(seed, 1);
    this.replySeed = SeededRandom.of(seed, 2);
    this.transmissionSeed = SeededRandom.of(seed, 3);
  }

  /** Whether a neighbour hears any copy of a node's broadcast. */
  boolean queryReaches(int node, int link, int sent) {
    return !lossy || anyCopyArrives(node, links.neighbour()[link], outward(link), sent);
  }

  /** The same draw, seen from the listener's end of the link. */
  boolean queryComesFrom(int node, int link, int sent) {
    return !lossy || anyCopyArrives(links.neighbour()[link], node, inward(link), sent);
  }

  boolean replyArrives(int node, int link, int attempt) {
    return !lossy || draw(node, attempt, 0) < outward(link);
  }

  boolean acknowledgementArrives(int node, int link, int attempt) {
    return !lossy || draw(node, attempt, 1) < inward(link);
  }

  boolean retryIsNews(int link) {
    return links.outward(link) >= poorBelow;
  }

  int quality(int link) {
    Links.Delivery delivery = links.delivery();
    return delivery == null
        ? 0
        : (int) (delivery.outward()[link] * delivery.inward()[link] * QUALITY_STEPS);
  }

  /** Which of its equally good parents a sensor takes in this round. */
  int pick(int node, int choices) {
    return (int)
        (((SeededRandom.of(parentSeed, node) >>> Integer.SIZE) * choices) >>> Integer.SIZE);
  }

  private boolean anyCopyArrives(int sender, int receiver, double chance, int sent) {
    double transmission = links.transmission();
    double missesAll = 1;
    for (int copy = 0; copy < sent; copy++) {
      // A transmission that fails does so for every neighbour, so this draw is about the sender
      // alone.
      if (transmission == 1
          || SeededRandom.unit(SeededRandom.of(transmissionSeed, sender, copy)) < transmission) {
        missesAll *= 1 - chance / transmission;
      }
    }
    return SeededRandom.unit(SeededRandom.of(querySeed, sender, receiver)) >= missesAll;
  }

  private double draw(int node, int attempt, int frame) {
    return SeededRandom.unit(SeededRandom.of(replySeed, node, 2 * attempt + frame));
  }

  private double outward(int link) {
    return survival * links.outward(link);
  }

  private double inward(int link) {
    return survival * links.inward(link);
  }
}
