/**
 * Forecasts how a field fares under years of checks, in emulated time. Only {@link
 * org.rollcall.monitor.AlarmTracker} is the station's. The rest sees the truth.
 */
package org.rollcall.monitor;
