package org.rollcall.algorithm.builtin;

import java.util.List;
import java.util.Optional;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.DecodingSearch;
import org.rollcall.algorithm.Group;

/** A search whose replies may span frames, as far as a sensor's buffer allows. It has no passes. */
public interface MultiFrameSearch extends DecodingSearch {
  /** An algorithm on such a search. The station keeps its list from one diagnosis to the next. */
  interface Driver extends Algorithm.Decoding {
    void list(MultiFrameSearch search);

    /**
     * Every decoding search that Rollcall makes is a listing one, though plug-ins are not shown so.
     */
    @Override
    default void run(DecodingSearch search) {
      list((MultiFrameSearch) search);
    }
  }

  /** Whether a buffer holds two frames or more, without which a reply is best kept to one. */
  boolean spansFrames();

  /** How many of the whole roster are silent, by the shortest query and replies there are. */
  int countSilent();

  /** The largest group that {@link #list} can name however many are silent. */
  long listPlaces();

  /** The most silent sensors that it can name in a larger group. */
  int listCapacity();

  /** Counts the silent sensors of a group, and names them at least if they are at most so many. */
  Reading list(Group group, int most);

  /** The list that the station last confirmed, if there is one. */
  Optional<List<Integer>> earlierList();

  /** The same as listing the roster, if at most so many have left or joined the earlier list. */
  Reading update(int mostChanges);

  /** Has every number that answers sent to the station, and gives those that did not come. */
  List<Integer> collect(boolean packed);
}
