/**
 * Bounds the chance that a silent sensor was merely unheard. May touch the survey and the replies,
 * and is never given the true loss.
 */
package org.rollcall.diagnosis.station.confirmation;
