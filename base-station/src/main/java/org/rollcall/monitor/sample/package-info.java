/**
 * The energy of the intervals that a monitor has emulated, and how many others they can stand for.
 * It knows no firmware.
 */
package org.rollcall.monitor.sample;
