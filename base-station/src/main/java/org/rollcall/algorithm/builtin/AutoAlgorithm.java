package org.rollcall.algorithm.builtin;

import java.util.List;
import java.util.Optional;
import org.rollcall.algorithm.DecodingSearch.Reading;
import org.rollcall.algorithm.Group;

/**
 * Counts the silent, and then asks for their list in the shortest form that is sure to hold it. The
 * two rounds confirm each other. With an earlier list it asks only for what has changed.
 */
public final class AutoAlgorithm extends NamedAlgorithm implements MultiFrameSearch.Driver {
  /** Room for a few more than were counted, who may fall silent between the two rounds. */
  private static final int SPARE = 2;

  /** A part of a random order gets room for this many standard deviations above its share. */
  private static final double DEVIATIONS = 3;

  public AutoAlgorithm() {
    super(
        "auto",
        "counts, then asks for the list in its shortest form; 2 rounds while that fits the buffer");
  }

  @Override
  public void list(MultiFrameSearch search) {
    if (!search.spansFrames()) {
      SketchAlgorithm.withBitmaps().run(search);
      return;
    }
    int silent = search.countSilent();
    Optional<List<Integer>> earlier = search.earlierList();
    int changes = SPARE + Math.abs(silent - earlier.map(List::size).orElse(0));
    if (earlier.isPresent() && earlier.get().size() == silent) {
      // Should as many have come back as fell silent, the station's check will show it.
      earlier.get().forEach(search::found);
    } else if (earlier.isPresent() && 2 * changes < Math.min(silent, search.listCapacity())) {
      // A change takes two sums, as it may go either way, and a silent sensor takes one.
      take(search, search.roster(), search.update(changes));
    } else {
      find(search, search.roster(), silent, SPARE);
    }
  }

  /** Finds the silent sensors of a group that was seen to hold so many, and gives their count. */
  private static int find(MultiFrameSearch search, Group group, int silent, int spare) {
    if (silent <= 0) {
      return 0;
    }
    if (silent <= search.listCapacity() || group.size() <= search.listPlaces()) {
      return take(search, group, search.list(group, silent + spare));
    }
    int capacity = search.listCapacity();
    double sketches = Math.ceil(silent / (capacity - DEVIATIONS * Math.sqrt(capacity)));
    double bitmaps = Math.ceil((double) group.size() / search.listPlaces());
    // Failures cluster by number, which matters to a sketch and not to a bitmap.
    Group order =
        group.size() == search.sensors() && sketches < bitmaps ? search.shuffled() : group;
    return sweep(search, order.parts((int) Math.min(sketches, bitmaps)), silent);
  }

  /** The count that is left sizes each part, and tells that of the last exactly. */
  private static int sweep(MultiFrameSearch search, List<Group> parts, int silent) {
    int found = 0;
    int last = parts.size() - 1;
    for (int part = 0; part < last && found < silent; part++) {
      double share = (double) (silent - found) / (parts.size() - part);
      int most = (int) (share + DEVIATIONS * Math.sqrt(share)) + SPARE;
      found += take(search, parts.get(part), search.list(parts.get(part), most));
    }
    return found + find(search, parts.get(last), silent - found, SPARE);
  }

  private static int take(MultiFrameSearch search, Group group, Reading reading) {
    reading.named().forEach(search::found);
    // A count that has grown once may grow again, so the next try leaves ample room.
    int silent = reading.silent();
    return reading.overfull() ? find(search, group, silent, 2 * silent) : silent;
  }
}
