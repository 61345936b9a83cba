/** Holds a reply on its way up the tree, until it leaves as frames. */
package org.rollcall.protocol.buffer;
