package org.rollcall.algorithm.engine;

/** A search met answers that no fixed set of silent sensors explains: the field has changed. */
public final class ContradictionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes what should have held. */
  public ContradictionException(String expected) {
    super("the answers contradict each other; expected that " + expected);
  }
}
