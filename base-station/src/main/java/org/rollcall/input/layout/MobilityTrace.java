package org.rollcall.input.layout;

/**
 * Where nodes are at which times: parallel arrays, sorted by time and else in the file's order.
 *
 * @param index the node's place in {@link Site#ids}
 */
public record MobilityTrace(int[] index, double[] seconds, double[] xMetres, double[] yMetres) {}
