/**
 * When a sensor's radio is on, in a field that is checked at intervals. It works from the times
 * that queries announce and from the mote's own clock, all in microseconds.
 */
package org.rollcall.mote.sleep;
