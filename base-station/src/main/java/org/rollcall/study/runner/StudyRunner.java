package org.rollcall.study.runner;

import java.util.List;
import org.rollcall.study.sweep.RunRow;

/** Does a study's runs in any order, and gives their rows in the right one. */
public interface StudyRunner extends AutoCloseable {
  /**
   * The rows that are ready, from one run on and without a gap. It waits about a second for the
   * first, and may give none. All earlier runs are forgotten, or never done.
   */
  List<RunRow> rowsFrom(int run);

  @Override
  void close();
}
