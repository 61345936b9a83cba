/** The readers of files that list nodes and the links between them. */
package org.rollcall.input.layout.format.network;
