/**
 * The firmware of a sensor, and of the station's radio, under the packet radio. It is told of
 * frames, of how its own sends ended and of its alarm, and sees nothing of the field.
 */
package org.rollcall.mote;
