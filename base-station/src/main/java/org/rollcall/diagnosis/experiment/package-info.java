/**
 * Builds a field from a scenario, sets a station on it and referees the result. This is the one
 * place where the station and the truth meet.
 */
package org.rollcall.diagnosis.experiment;
