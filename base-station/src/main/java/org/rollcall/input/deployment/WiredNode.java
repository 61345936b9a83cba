package org.rollcall.input.deployment;

import org.rollcall.field.Point;

/**
 * The station's own radio, or a gateway.
 *
 * @param index its place among the nodes that were given, from 0; or -1 if it is none of them
 */
record WiredNode(String id, int index, Point place) {
  boolean isGiven() {
    return index >= 0;
  }
}
