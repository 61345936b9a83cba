package org.rollcall.algorithm.builtin;

import java.util.List;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.DecodingSearch;
import org.rollcall.algorithm.Group;

/**
 * Sketches the whole roster, which also counts the silent. If they are too many to name, it sweeps
 * a random order in buckets, each sized from the count that remains to nearly fill a sketch.
 */
public final class SketchAlgorithm extends NamedAlgorithm implements Algorithm.Decoding {
  private final boolean mixed;

  private SketchAlgorithm(boolean mixed) {
    super(
        "sketch",
        "decodes dozens of silent sensors a round from power sums; under d / 20 + 4 rounds");
    this.mixed = mixed;
  }

  /** Every round is a sketch. */
  public static SketchAlgorithm alone() {
    return new SketchAlgorithm(false);
  }

  /** A round is a bitmap wherever that covers more: what auto does with a buffer of one frame. */
  static SketchAlgorithm withBitmaps() {
    return new SketchAlgorithm(true);
  }

  @Override
  public void run(DecodingSearch search) {
    resolve(search, search.shuffled());
  }

  /** Finds all the silent sensors of a group and gives their count. */
  private int resolve(DecodingSearch search, Group group) {
    if (mixed && group.size() <= search.bitmapPlaces()) {
      List<Integer> silent = search.bitmap(group);
      silent.forEach(search::found);
      return silent.size();
    }
    var reading = search.sketch(group);
    reading.named().forEach(search::found);
    if (reading.overfull()) {
      sweep(search, group, reading.silent());
    }
    return reading.silent();
  }

  private void sweep(DecodingSearch search, Group overfull, int silent) {
    Group rest = overfull;
    int left = silent;
    while (left > search.sketchCapacity() && !(mixed && rest.size() <= search.bitmapPlaces())) {
      var halves = rest.split(nextShare(search, rest, left));
      left -= resolve(search, halves.first());
      rest = halves.second();
    }
    search.expect(left >= 0, "the buckets hold no more silent sensors than the whole");
    if (left > 0) {
      resolve(search, rest);
    }
  }

  /** The share of the rest to take as the next bucket. */
  private double nextShare(DecodingSearch search, Group rest, int silent) {
    // An overfull bucket wastes its round and takes two more. Aiming 1.3 standard deviations below
    // the capacity balances that against sketches that go half empty.
    double load = search.sketchCapacity() - 1.3 * Math.sqrt(search.sketchCapacity());
    double sketches = Math.max(2, Math.round(silent / load));
    double bitmaps = (double) rest.size() / search.bitmapPlaces();
    // One sketch in ten overflows, and no bitmap does.
    return 1 / (mixed && bitmaps <= 1.15 * sketches ? bitmaps : sketches);
  }
}
