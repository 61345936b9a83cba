/** Reads other simulators' scenarios into a draft. May touch {@code site} and what that does. */
package org.rollcall.input.layout.format.simulator;
