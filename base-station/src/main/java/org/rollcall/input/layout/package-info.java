/** Hands a user's file to the reader that fits it. May touch its subpackages and {@code field}. */
package org.rollcall.input.layout;
