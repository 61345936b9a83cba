/**
 * The base station: it runs a driver, checks the answer and repairs it. It has the roster, the
 * surveyed layout and the replies, and may not touch the radio, the workers or the referee.
 */
package org.rollcall.diagnosis.station;
