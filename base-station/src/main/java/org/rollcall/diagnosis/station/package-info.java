/**
 * Finds the silent sensors by asking. May touch the roster, the survey and the replies, but not the
 * radio, the workers or the referee.
 */
package org.rollcall.diagnosis.station;
