/**
 * Checks a field at intervals, for years of emulated time, and scores the alarms and the batteries.
 * Only {@link org.rollcall.monitor.Alarms} is the station's. The rest sees the truth.
 */
package org.rollcall.monitor;
