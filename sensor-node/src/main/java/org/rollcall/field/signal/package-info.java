/** Signals, noise and bit errors as plain figures. Nothing here knows where a node stands. */
package org.rollcall.field.signal;
