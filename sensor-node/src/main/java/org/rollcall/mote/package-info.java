/**
 * Runs any firmware as an actor: it gives the firmware its clock and timers, and turns its calls
 * into orders for the radio chip. It knows no protocol, and nothing of the field.
 */
package org.rollcall.mote;
