package org.rollcall.output.timeline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page's scripts read, in the shape of its JSON. Times are microseconds of the run's
 * calendar, and a node is named by its place in {@code nodes}.
 *
 * @param states what the numbers in a strip stand for
 * @param fates what the numbers in a frame's fates stand for
 * @param links pairs of nodes that the survey links
 * @param leftOut what the run has and the page does not, a sentence each
 */
record TimelineData(
    long from,
    long to,
    long runEnd,
    boolean nodesMove,
    List<String> states,
    List<String> fates,
    List<Node> nodes,
    int[] links,
    List<Frame> frames,
    List<Mark> marks,
    List<Line> lines,
    List<String> leftOut) {

  /** In a frame's {@code to}: all who hear it. */
  static final int ALL = -1;

  /** In a frame's {@code to}: a node that is not on the page. */
  static final int ELSEWHERE = -2;

  /**
   * @param strip for each change of its radio, the time since the one before and then the new
   *     state; null for a node outside the scope whose frames reach into it
   */
  record Node(String label, int address, double x, double y, long @Nullable [] strip) {}

  /**
   * @param number its place in a capture of the whole run, from 1
   * @param attempt 2 or more where the radio repeats a frame that was not acknowledged
   * @param fates three numbers for each node that it reached: the node, the fate and the signal in
   *     dBm
   */
  record Frame(
      long number,
      int sender,
      int to,
      String addressee,
      long start,
      long micros,
      int attempt,
      String kind,
      String content,
      String bytes,
      int[] fates) {}

  /**
   * A round, a fault, an alarm or a skipped stretch.
   *
   * @param nodes those whom it befell
   * @param disc the x, y and radius of a jam
   */
  record Mark(
      String kind,
      long start,
      long end,
      String title,
      String text,
      int[] nodes,
      double @Nullable [] disc) {}

  /** A line of a node's log, or with {@code byRadio} a send that its radio gave up. */
  record Line(long time, int node, String text, boolean byRadio) {}
}
