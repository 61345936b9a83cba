package org.rollcall.algorithm.builtin;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.DecodingSearch;
import org.rollcall.algorithm.Group;

/** Reads the roster window by window, one bit for each sensor. */
public final class BitmapAlgorithm extends NamedAlgorithm implements Algorithm.Decoding {
  public BitmapAlgorithm() {
    super("bitmap", "one bit for each sensor, a frame at a time; n / 704 rounds");
  }

  @Override
  public void run(DecodingSearch search) {
    int windows = 1 + (search.sensors() - 1) / search.bitmapPlaces();
    for (Group window : search.roster().parts(windows)) {
      search.bitmap(window).forEach(search::found);
    }
  }
}
