/** The readers of other simulators' scenarios, with the radio and the motion that each states. */
package org.rollcall.input.layout.format.simulator;
