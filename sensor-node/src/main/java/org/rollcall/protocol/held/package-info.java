/**
 * A reply on its way up the tree: what a sensor holds of it, and the frames that it is cut into.
 */
package org.rollcall.protocol.held;
