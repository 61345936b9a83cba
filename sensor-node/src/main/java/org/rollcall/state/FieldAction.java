package org.rollcall.state;

import org.rollcall.field.Area;

/** Something done to the field, by a timed fault or by hand. */
public sealed interface FieldAction {
  /** Stops sensors at once, even within a round. */
  record Kill(Target target) implements FieldAction {}

  /** Restarts dead sensors with blank state and a full battery. They join the next round. */
  record Revive(Target target) implements FieldAction {}

  /** Silences every radio in an area, until the first round that starts after the time is up. */
  record Jam(Area area, long micros) implements FieldAction {}

  /** Lets emulated time pass between rounds. */
  record Idle(long micros) implements FieldAction {}

  /** Whom to kill or revive. Sensors that are in that state already are passed over. */
  sealed interface Target {}

  /** These nodes. */
  record Listed(int[] nodes) implements Target {}

  /** So many, drawn from the seed. */
  record AtRandom(int count) implements Target {}

  /** Those who are in an area at the time. */
  record Within(Area area) implements Target {}
}
