package org.rollcall.radio.csma;

import org.rollcall.mote.chip.News;

/** Something for the host of a node's actor to do. */
public sealed interface MoteEvent {
  int node();

  /** Passes on what the chip has to tell. */
  record Tell(int node, News news) implements MoteEvent {}

  /**
   * Starts a new actor, in place of any other.
   *
   * @param recalls whether it takes up the flags, because the sensor has only moved between JVMs
   */
  record Start(int node, long micros, boolean recalls) implements MoteEvent {}

  /** Stops the actor. */
  record Stop(int node) implements MoteEvent {}
}
