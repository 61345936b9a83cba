package org.rollcall.worker.window;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.ChipOrders;

/**
 * What a JVM's motes have made of a window.
 *
 * @param orders by input
 * @param actors how many motes it now runs
 */
public record WindowAnswers(long serial, int member, @Nullable ChipOrders[] orders, int actors) {}
