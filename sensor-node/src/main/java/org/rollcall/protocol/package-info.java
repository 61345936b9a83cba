/**
 * Queries, replies and their bytes: all that a sensor and the station share. Sensors are numbered 1
 * to n in roster order. Touches nothing but the JDK.
 */
package org.rollcall.protocol;
