package org.rollcall.radio;

/**
 * The paths of one round's query and replies, by node.
 *
 * @param depth hops from the station, or 0 for a sensor that did not hear the query
 * @param parent whom a sensor answers
 * @param delivered whether its reply reached that parent
 * @param children how many replies reached a node
 */
public record Tree(byte[] query, int[] depth, int[] parent, boolean[] delivered, int[] children) {}
