package org.rollcall.algorithm.builtin;

/** What a built-in algorithm is called, and its line in lists of algorithms. */
abstract class NamedAlgorithm {
  private final String name;
  private final String description;

  NamedAlgorithm(String name, String description) {
    this.name = name;
    this.description = description;
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }
}
