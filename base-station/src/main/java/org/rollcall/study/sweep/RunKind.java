package org.rollcall.study.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.cluster.Node;
import org.rollcall.input.scenario.Scenario;

/** What one run of a study does. A new kind is also named in {@link Definition}. */
public interface RunKind {
  /** Names the kind to a worker, and in a saved study. */
  String name();

  /** The columns of words that follow {@code status} and {@code right}. */
  List<String> remarks();

  /** The last columns. Each gets a mean, a winner and a chart. */
  List<Quantity> quantities();

  /** Whether the first two quantities are bought with each other, and so share a chart too. */
  default boolean tradesOff() {
    return false;
  }

  /** Refuses bad input, starts nothing, and gives the number of sensors. */
  int check(Scenario scenario);

  /** Runs wholly in this JVM, beside other runs on the node. The scenario decides the result. */
  RunRow run(Node node, Scenario scenario);

  /** The names of a row's cells. */
  default List<String> columns() {
    return Stream.of(
            Stream.of("status", "right"),
            remarks().stream(),
            quantities().stream().map(Quantity::key))
        .flatMap(names -> names)
        .toList();
  }
}
