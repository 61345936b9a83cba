/** Reads maps of a network into a draft. May touch {@code format} and what that does. */
package org.rollcall.input.layout.format.network;
