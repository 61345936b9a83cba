package org.rollcall.worker.window;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.Orders;

/**
 * What a JVM's motes have made of a window.
 *
 * @param orders by cue
 * @param actors how many motes it now runs
 */
public record Answers(long serial, int member, @Nullable Orders[] orders, int actors) {}
