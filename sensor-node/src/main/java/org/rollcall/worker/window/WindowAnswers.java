package org.rollcall.worker.window;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.ChipOrders;

/**
 * What a JVM's motes have made of a window.
 *
 * @param first the input that the orders begin with, since long answers travel in parts
 * @param orders by input
 * @param actors how many motes it now runs
 */
public record WindowAnswers(
    long serial, int member, int first, @Nullable ChipOrders[] orders, int actors) {
  WindowAnswers part(int from, int to) {
    return new WindowAnswers(
        serial, member, first + from, Arrays.copyOfRange(orders, from, to), actors);
  }
}
