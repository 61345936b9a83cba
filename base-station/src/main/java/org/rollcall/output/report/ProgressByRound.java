package org.rollcall.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.result.RunEvent;

/** What a diagnosis had found and spent after each of its rounds. */
public final class ProgressByRound {
  /** Both count from the start of the diagnosis. */
  public record Step(int round, int found, double joules) {}

  private final List<Step> steps = new ArrayList<>(List.of(new Step(0, 0, 0)));

  public synchronized void add(RunEvent.Asked round) {
    int found = steps.get(steps.size() - 1).found() + round.found().size() - round.cleared().size();
    steps.add(new Step(round.round(), found, round.radio().joules()));
  }

  /** About {@code most} steps at even distances, the first and the last among them. */
  public synchronized List<Step> thinned(int most) {
    int last = steps.size() - 1;
    int stride = last / most + 1;
    return IntStream.rangeClosed(0, last)
        .filter(i -> i % stride == 0 || i == last)
        .mapToObj(steps::get)
        .toList();
  }
}
