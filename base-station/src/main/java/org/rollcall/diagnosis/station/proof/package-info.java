/**
 * How sure the station can be that a silent sensor was not merely unheard. It works from the survey
 * and from what the replies show, and is never given the true loss.
 */
package org.rollcall.diagnosis.station.proof;
